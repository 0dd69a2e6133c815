import { createHash } from 'node:crypto'

export interface Choices {
  oneOf: <const Option extends string | number>(topic: string, options: Option[]) => Option
  /** Chooses a key of the table, and gives its value. */
  from: <Value>(topic: string, table: Record<string, Value>) => Value
  /** True for one seed in `oneIn`. */
  has: (topic: string, oneIn?: number) => boolean
  describe: () => string
}

/** A choice depends on the seed and its topic alone, so a new topic changes no other choice. */
export function createChoices(seed: number): Choices {
  const made = new Map<string, string>()
  const draw = (topic: string, count: number): number =>
    createHash('sha256').update(`${seed}/${topic}`).digest().readUInt32BE() % count

  const oneOf: Choices['oneOf'] = (topic, options) => {
    const option = options[draw(topic, options.length)]!
    made.set(topic, `${topic}: ${option}`)
    return option
  }

  return {
    oneOf,
    from: (topic, table) => table[oneOf(topic, Object.keys(table))]!,
    has(topic, oneIn = 2) {
      const isChosen = draw(topic, oneIn) === 0
      if (isChosen) made.set(topic, topic)
      return isChosen
    },
    describe: () => [...made.values()].join('; '),
  }
}

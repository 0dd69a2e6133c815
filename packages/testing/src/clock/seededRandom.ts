export interface Random {
  /** As `Math.random`. */
  next: () => number
  /** A whole number from 0 to `max`, inclusive. */
  upTo: (max: number) => number
  pick: <Item>(items: readonly Item[]) => Item
  list: <Item>(minLength: number, maxLength: number, draw: () => Item) => Item[]
}

/** A linear congruential generator: plenty for jitter, ids and schedules. */
export function seededRandom(seed: number): Random {
  let state = Math.imul(seed, 0x9e3779b1)
  const next = (): number => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0
    return state / 2 ** 32
  }
  const upTo = (max: number): number => Math.floor(next() * (max + 1))
  return {
    next,
    upTo,
    pick: (items) => items[upTo(items.length - 1)]!,
    list: (minLength, maxLength, draw) =>
      Array(minLength + upTo(maxLength - minLength))
        .fill(undefined)
        .map(draw),
  }
}

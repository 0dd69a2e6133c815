import type { Recording } from '@epickit/probe/recording/types.ts'
import { areEqual } from '@epickit/probe/values/differences.ts'
import { closestTo } from './createMatcher.ts'

interface Asked {
  args: unknown[]
  at: number
  outcome: string
}

/** How far a run has come in the recorded visit, whatever its own timing. */
export interface Playhead {
  /** The time at which the action was an input of the visit, if it is one that is still to come. */
  timeOf: (action: unknown) => number | undefined
  moveTo: (ms: number) => void
  /** The next of the random numbers that were drawn since the present input. */
  random: () => number | undefined
  /** The recorded call or request that answers these arguments now. One that `isEachNew` makes something, such as an order or an id. */
  pick: <Recorded extends Asked>(
    args: unknown[],
    recorded: Recorded[],
    isEachNew: boolean,
  ) => Recorded | undefined
}

/** `changes` are the moments, beside the inputs, after which the same question may have another answer. */
export function createPlayhead(
  { input, randomNumbers = [] }: Recording,
  changes: number[],
): Playhead {
  const marks = [...input.map(([ms]) => ms), ...changes]
  const periodOf = (ms: number): number => marks.filter((mark) => mark <= ms).length
  const used = new Set<Asked>()
  const played = new Set<number>()
  let nextInput = 0
  let nextNumber = 0
  let now = -1

  return {
    timeOf(action) {
      const index = input.findIndex(([, it], at) => at >= nextInput && areEqual(it, action))
      if (index >= 0) nextInput = index + 1
      return input[index]?.[0]
    },
    moveTo(ms) {
      now = Math.max(now, ms)
      played.add(periodOf(now))
    },
    random() {
      const [fromMs = 0, toMs = Infinity] = [input[nextInput - 1]?.[0], input[nextInput]?.[0]]
      while ((randomNumbers[nextNumber]?.[0] ?? Infinity) < fromMs) nextNumber++
      return (randomNumbers[nextNumber]?.[0] ?? Infinity) < toMs
        ? randomNumbers[nextNumber++]![1]
        : undefined
    },

    // A list that was asked for before and after a change is given as it was at this point of the visit.
    // The answers within one period, such as a poll's, come in turn, and the last repeats. A write
    // that has waited in a queue still gets the answer that was its own.
    pick(args, recorded, isEachNew) {
      const alike = closestTo(args, recorded, ['marks', 'anyTimes'])
      const ended = alike.filter(({ outcome }) => outcome === 'answered' || outcome === 'failed')
      const candidates = ended.length > 0 ? ended : alike
      const periods = candidates.map(({ at }) => periodOf(at))
      const period = periods.filter((it) => it <= periodOf(now)).pop() ?? periods[0]
      const due = candidates.filter(
        (_, index) => periods[index] === period || (isEachNew && played.has(periods[index]!)),
      )
      const picked = due.find((it) => !used.has(it)) ?? due[due.length - 1]
      if (picked) used.add(picked)
      return picked
    },
  }
}

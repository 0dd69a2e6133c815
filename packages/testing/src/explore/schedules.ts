import fc from 'fast-check'
import type { UnknownAction } from 'redux'
import type { Reply } from '../stubs/createTools.ts'
import type { Schedule } from './runSchedule.ts'

export interface Space {
  actions: readonly UnknownAction[]
  /** The delays of the epic's own timers, in ascending order. */
  delays: number[]
  maxActions: number
  untilMs?: number
}

/** Times worth trying on any epic, even one with no timers. */
const COMMON_MS = [0, 1, 10, 50, 100, 500, 2000]

/** Schedules as plain data, so that fast-check can shrink every part of them. */
export function schedules({
  actions,
  delays,
  maxActions,
  untilMs = Infinity,
}: Space): fc.Arbitrary<Schedule> {
  const reply: fc.Arbitrary<Reply> = fc.record({
    afterMs: durations(delays, untilMs / 3),
    fails: fc.constantFrom(false, false, false, true),
  })
  const replies = fc.array(reply, { minLength: 1, maxLength: 3 })
  const step = fc.record({
    action: fc.nat(actions.length - 1).map((index) => actions[index]!),
    gapMs: durations(delays, untilMs / 4),
    replies,
  })
  return fc.noBias(
    fc.record({
      steps: fc.array(step, { maxLength: maxActions, size: 'max' }),
      replies,
      randomSeed: fc.nat(999),
    }),
  )
}

/**
 * Races hide at the edges of timers, where a uniform draw would almost never land. So most times
 * are one of the epic's delays, or that plus another (a debounce and then a reply), give or take 1.
 */
function durations(delays: number[], maxMs: number): fc.Arbitrary<number> {
  const terms = [...COMMON_MS, ...delays]
  const around = (centres: number[]): fc.Arbitrary<number> =>
    pick(centres.flatMap((ms) => [ms - 1, ms, ms + 1]))

  function pick(times: number[]): fc.Arbitrary<number> {
    const sorted = [...new Set([0, ...times])]
      .filter((ms) => ms >= 0 && ms <= maxMs)
      .sort((a, b) => a - b)
    return fc.nat(sorted.length - 1).map((index) => sorted[index]!)
  }

  return fc.oneof(
    { withCrossShrink: true },
    { weight: 3, arbitrary: pick(COMMON_MS) },
    { weight: 3, arbitrary: around(delays.length > 0 ? delays : COMMON_MS) },
    { weight: 2, arbitrary: around(terms.flatMap((a) => terms.map((b) => a + b))) },
    { weight: 1, arbitrary: fc.nat(Math.floor(Math.min(maxMs, 2 * Math.max(...terms)))) },
  )
}

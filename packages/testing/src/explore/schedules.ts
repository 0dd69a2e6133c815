import type { Random } from '../clock/seededRandom.ts'
import type { Reply } from '../stubs/createRequestLog.ts'
import type { CheckedOptions } from './checkExploration.ts'

export interface Step {
  /** An index into the exploration's `actions`. */
  choice: number
  /** Since the step before. */
  gapMs: number
  /**
   * For the requests made between this step and the next; the last one repeats. They belong to the
   * step, so that taking one step out leaves the other steps' requests as they were.
   */
  replies: Reply[]
}

/** One run's orders and timings, as plain data, so that every part of it can be shrunk. */
export interface Schedule {
  /** For the requests made before the first step. */
  replies: Reply[]
  steps: Step[]
  randomSeed: number
}

export interface Space {
  /** The indexes of the actions to draw from. */
  choices: readonly number[]
  /** The delays of the epic's own timers, in ascending order. */
  delays: number[]
  minActions?: number
  maxActions: number
  /** How long a run goes on after its set-up, if that is fixed. */
  spanMs?: number
}

export function spaceOf(
  { actions, maxActions, plan }: CheckedOptions,
  startMs: number,
  delays: number[],
): Space {
  return {
    choices: [...actions.keys()],
    maxActions,
    delays,
    spanMs: plan.untilMs && plan.untilMs - startMs,
  }
}

/** Times worth trying on any epic, even one with no timers. */
const COMMON_MS = [0, 1, 10, 50, 100, 500, 2000]

/** Gives a function that draws a schedule from `space`. */
export function schedules(space: Space, random: Random): () => Schedule {
  const { choices, delays, minActions = 0, maxActions, spanMs = Infinity } = space
  const afterMs = durations(delays, spanMs / 3, random)
  const gapMs = durations(delays, spanMs / 4, random)
  const replies = (): Reply[] =>
    random.list(1, 3, () => ({ afterMs: afterMs(), fails: random.next() < 0.25 }))
  const step = (): Step => ({ choice: random.pick(choices), gapMs: gapMs(), replies: replies() })

  return () => ({
    steps: random.list(minActions, maxActions, step),
    replies: replies(),
    randomSeed: random.upTo(999),
  })
}

/**
 * Races hide at the edges of timers, where a uniform draw would almost never land. So most times
 * are one of the epic's delays, or that plus another (a debounce and then a reply), give or take 1.
 */
function durations(delays: number[], maxMs: number, random: Random): () => number {
  const terms = [...COMMON_MS, ...delays]
  const among = (times: number[]): (() => number) => {
    const allowed = [...new Set([0, ...times])].filter((ms) => ms >= 0 && ms <= maxMs)
    return () => random.pick(allowed)
  }
  const around = (centres: number[]): (() => number) =>
    among(centres.flatMap((ms) => [ms - 1, ms, ms + 1]))

  const common = among(COMMON_MS)
  const edge = around(delays.length > 0 ? delays : COMMON_MS)
  const sum = around(terms.flatMap((a) => terms.map((b) => a + b)))
  const any = (): number => random.upTo(Math.floor(Math.min(maxMs, 2 * Math.max(...terms))))
  const weighted = [common, common, common, edge, edge, edge, sum, sum, any]
  return () => random.pick(weighted)()
}

import type { CheckedOptions } from './checkExploration.ts'
import { ExplorationError } from './ExplorationError.ts'
import { runSchedule, type Timing, type Trace, type RunOptions } from './runSchedule.ts'
import type { Schedule } from './schedules.ts'
import type { Search } from './Search.ts'

export interface Runner {
  timing: Timing
  /** Runs a schedule. It throws at once if the subject is one that cannot be explored. */
  attempt: (schedule: Schedule, runOptions?: RunOptions) => Search<Trace>
}

export const UNCHECKED = { invariant: undefined, settled: undefined }
const NOTHING_DRAWN: Schedule = { steps: [], replies: [{ afterMs: 100 }], randomSeed: 0 }
const MAX_DELAYS = 6

/** Learns how long the set-up takes, and is then ready to run schedules after it. */
export function* createRunner(
  options: CheckedOptions,
  onTurn?: RunOptions['onTurn'],
): Search<Runner> {
  const { plan } = options
  const timing: Timing = { startMs: 0, tailMs: 10_000 }

  function* attempt(schedule: Schedule, runOptions?: RunOptions): Search<Trace> {
    const trace = yield* runSchedule(options, timing, schedule, runOptions)
    // To shrink one of these would only do the real work again and again.
    if (trace.failure && ['promise', 'network', 'unseen'].includes(trace.failure.kind))
      throw new ExplorationError(options, trace)
    return trace
  }

  /** The set-up is over when the run falls quiet, or failing that when its requests are answered. */
  function* findStart(): Search<number> {
    let endMs = plan.input[plan.input.length - 1]![0]
    timing.startMs = endMs + timing.tailMs
    const { run, requests, pendingTimers } = yield* attempt(NOTHING_DRAWN, {
      changes: { ...UNCHECKED, untilMs: timing.startMs },
      onTurn,
    })
    if (pendingTimers.length === 0)
      endMs = Math.max(endMs, run.actions[run.actions.length - 1]?.at ?? 0)
    const lastStartMs = endMs + 1000
    for (const { startedAt, endedAt = 0 } of requests)
      if (startedAt <= Math.min(endMs, lastStartMs)) endMs = Math.max(endMs, endedAt)
    if (endMs + 100 > (plan.untilMs ?? Infinity))
      throw new RangeError(`untilMs leaves no time after the set-up, which takes ${endMs} ms.`)
    return endMs + 100
  }

  if (plan.input.length > 0) timing.startMs = yield* findStart()
  return { timing, attempt }
}

/** The commonest of the delays that some runs had: a jittered wait is different each time, and not worth aiming at. */
export function commonDelays(delaysByRun: number[][]): number[] {
  const runsWith = new Map<number, number>()
  for (const delays of delaysByRun)
    for (const delayMs of new Set(delays.map(Math.round)))
      runsWith.set(delayMs, (runsWith.get(delayMs) ?? 0) + 1)
  return [...runsWith]
    .sort(([, a], [, b]) => b - a)
    .slice(0, MAX_DELAYS)
    .map(([delayMs]) => delayMs)
    .sort((a, b) => a - b)
}

/** How long a run goes on after its last input. */
export function tailMsFor(delays: number[]): number {
  return Math.max(60_000, ...delays.map((delayMs) => 10 * delayMs))
}

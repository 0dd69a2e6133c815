import { seededRandom } from '../clock/seededRandom.ts'
import type { Brief } from './checkExploration.ts'
import { createCoverage } from './createCoverage.ts'
import { createPacer } from './createPacer.ts'
import { ExplorationError } from './ExplorationError.ts'
import { runSchedule, type Timing, type Trial, type TrialOptions } from './runSchedule.ts'
import { schedules, type Schedule, type Space } from './schedules.ts'
import type { Search } from './Search.ts'
import type { Explored } from './types.ts'

export interface Explorer {
  brief: Brief
  space: Space
  /** Runs a schedule. It throws at once if the subject is one that cannot be explored. */
  attempt: (schedule: Schedule, options?: TrialOptions) => Search<Trial>
  /** Draws and runs schedules and hands each to `judge`, until the count or the time is up. */
  explore: <Case extends Schedule>(
    draw: (count: number) => Case,
    judge: (trial: Trial, schedule: Case, count: number) => Search<void>,
  ) => Search<void>
  /** It throws if the schedules never got the epic to do anything. */
  conclude: () => Explored
}

const PROBES = 20
const MAX_DELAYS = 6
/** One schedule in this many runs to its very end, however long it has been repeating itself. */
const UNCUT_EVERY = 16
const NOTHING_DRAWN: Schedule = { steps: [], replies: [{ afterMs: 100 }], randomSeed: 0 }
const UNCHECKED = { invariant: undefined, settled: undefined }

/** Learns how long the set-up takes and which timers the epic uses, and is then ready to explore. */
export function* createExplorer(brief: Brief): Search<Explorer> {
  const { plan, seed, maxActions } = brief
  const pacer = createPacer(brief)
  const coverage = createCoverage(brief)
  const timing: Timing = { startMs: 0, tailMs: 10_000 }
  let runs = 0

  function* attempt(schedule: Schedule, options?: TrialOptions): Search<Trial> {
    const trial = yield* runSchedule(brief, timing, schedule, options)
    // To shrink one of these would only do the real work again and again.
    if (trial.failure && ['promise', 'network', 'unseen'].includes(trial.failure.kind))
      throw new ExplorationError(brief, trial)
    return trial
  }

  /** The set-up is over when the run falls quiet, or failing that when its requests are answered. */
  function* findStart(): Search<number> {
    let endMs = plan.input[plan.input.length - 1]![0]
    timing.startMs = endMs + timing.tailMs
    const { run, exchanges, timers } = yield* attempt(NOTHING_DRAWN, {
      changes: { ...UNCHECKED, untilMs: timing.startMs },
    })
    if (timers.length === 0) endMs = Math.max(endMs, run.actions[run.actions.length - 1]?.at ?? 0)
    const lastStartMs = endMs + 1000
    for (const { startedAt, endedAt = 0 } of exchanges)
      if (startedAt <= Math.min(endMs, lastStartMs)) endMs = Math.max(endMs, endedAt)
    if (endMs + 100 > (plan.untilMs ?? Infinity))
      throw new RangeError(`untilMs leaves no time after the set-up, which takes ${endMs} ms.`)
    return endMs + 100
  }

  /** The epic's debounces, intervals and timeouts, as seen in a few runs. */
  function* findDelays(space: Space): Search<number[]> {
    const draw = schedules(space, seededRandom(seed))
    const probesWith = new Map<number, number>()
    for (let probe = 0; probe < PROBES; probe++) {
      const seen = new Set<number>()
      const onStep: TrialOptions['onStep'] = ({ clock }) =>
        clock.epicTimers().forEach(({ delayMs }) => seen.add(Math.round(delayMs)))
      coverage.addProbe(yield* attempt(draw(), { changes: UNCHECKED, onStep }))
      for (const delayMs of seen) probesWith.set(delayMs, (probesWith.get(delayMs) ?? 0) + 1)
    }
    // The commonest: a jittered wait is different each time, and not worth aiming at.
    return [...probesWith]
      .sort(([, a], [, b]) => b - a)
      .slice(0, MAX_DELAYS)
      .map(([delayMs]) => delayMs)
      .sort((a, b) => a - b)
  }

  if (plan.input.length > 0) timing.startMs = yield* findStart()
  const spanMs = plan.untilMs && plan.untilMs - timing.startMs
  const bounds = { choices: [...brief.actions.keys()], maxActions, spanMs }
  const delays = yield* findDelays({ ...bounds, delays: [] })
  timing.tailMs = Math.max(60_000, ...delays.map((delayMs) => 10 * delayMs))

  return {
    brief,
    space: { ...bounds, delays },
    attempt,
    *explore(draw, judge) {
      let mayCut = true
      do {
        const schedule = draw(++runs)
        let trial = yield* attempt(schedule, { mayCut: mayCut && runs % UNCUT_EVERY !== 1 })
        // `settled` speaks of the very end. If it needs that long once, it will again.
        if (trial.isCut && trial.failure?.kind === 'settled') {
          trial = yield* attempt(schedule)
          mayCut = false
        }
        coverage.add(trial)
        yield* judge(trial, schedule, runs)
      } while (pacer.goesOnAfter(runs))
    },
    conclude: () => ({ runs, seed, coverage: coverage.conclude() }),
  }
}

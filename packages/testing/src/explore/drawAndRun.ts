import type { Tally } from './createCoverage.ts'
import type { Pacer } from './createPacer.ts'
import type { Trial, TrialOptions } from './runSchedule.ts'
import type { Search } from './Search.ts'

export type Judge<Case> = (trial: Trial, schedule: Case, count: number) => Search<void>

interface Parts<Case> {
  attempt: (schedule: Case, options?: TrialOptions) => Search<Trial>
  pacer: Pacer
  coverage: Tally
}

/** One schedule in this many runs to its very end, however long it has been repeating itself. */
const UNCUT_EVERY = 16

/** Draws and runs schedules and hands each to `judge`, until the count or the time is up. Gives the count. */
export function* drawAndRun<Case>(
  { attempt, pacer, coverage }: Parts<Case>,
  draw: (count: number) => Case,
  judge: Judge<Case>,
): Search<number> {
  let runs = 0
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
  return runs
}

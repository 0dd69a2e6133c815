import type { Tally } from './createCoverage.ts'
import type { Pacer } from './createPacer.ts'
import type { Trace, RunOptions } from './runSchedule.ts'
import type { Search } from './Search.ts'

export type Judge<Case, Traced = Trace> = (
  trace: Traced,
  schedule: Case,
  count: number,
) => Search<void>

interface Parts<Case, Traced> {
  attempt: (schedule: Case, options?: RunOptions) => Search<Traced>
  pacer: Pacer
  coverage: Tally
}

/** One schedule in this many runs to its very end, however long it has been repeating itself. */
const UNCUT_EVERY = 16

/** Draws and runs schedules and hands each to `judge`, until the count or the time is up. Gives the count. */
export function* drawAndRun<Case, Traced extends Trace>(
  { attempt, pacer, coverage }: Parts<Case, Traced>,
  draw: (count: number) => Case,
  judge: Judge<Case, Traced>,
): Search<number> {
  let runs = 0
  let mayCut = true
  do {
    const schedule = draw(++runs)
    let trace = yield* attempt(schedule, { mayCut: mayCut && runs % UNCUT_EVERY !== 1 })
    // `settled` speaks of the very end. If it needs that long once, it will again.
    if (trace.isCut && trace.failure?.kind === 'settled') {
      trace = yield* attempt(schedule)
      mayCut = false
    }
    coverage.add(trace)
    yield* judge(trace, schedule, runs)
  } while (pacer.goesOnAfter(runs))
  return runs
}

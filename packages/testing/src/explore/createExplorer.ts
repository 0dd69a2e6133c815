import { seededRandom } from '../clock/seededRandom.ts'
import type { Brief } from './checkExploration.ts'
import { createCoverage } from './createCoverage.ts'
import { createPacer } from './createPacer.ts'
import { commonDelays, createRunner, tailMsFor, UNCHECKED, type Runner } from './createRunner.ts'
import { drawAndRun, type Judge } from './drawAndRun.ts'
import type { TrialOptions } from './runSchedule.ts'
import { schedules, spaceOf, type Schedule, type Space } from './schedules.ts'
import type { Search } from './Search.ts'
import type { Explored } from './types.ts'

export interface Explorer extends Pick<Runner, 'attempt'> {
  brief: Brief
  space: Space
  /** It throws if the schedules never got the epic to do anything. */
  explore: (draw: () => Schedule, judge: Judge<Schedule>) => Search<Explored>
}

const PROBES = 20

/** Learns which timers the epic uses, and is then ready to explore. */
export function* createExplorer(brief: Brief): Search<Explorer> {
  const pacer = createPacer(brief)
  const coverage = createCoverage(brief)
  const { attempt, timing } = yield* createRunner(brief)

  const drawProbe = schedules(spaceOf(brief, timing.startMs, []), seededRandom(brief.seed))
  const delaysByProbe = Array.from({ length: PROBES }, () => new Set<number>())
  for (const seen of delaysByProbe) {
    const onStep: TrialOptions['onStep'] = ({ clock }) =>
      clock.epicTimers().forEach(({ delayMs }) => seen.add(delayMs))
    coverage.addProbe(yield* attempt(drawProbe(), { changes: UNCHECKED, onStep }))
  }
  const delays = commonDelays(delaysByProbe.map((seen) => [...seen]))
  timing.tailMs = tailMsFor(delays)

  return {
    brief,
    space: spaceOf(brief, timing.startMs, delays),
    attempt,
    *explore(draw, judge) {
      const runs = yield* drawAndRun({ attempt, pacer, coverage }, draw, judge)
      return { runs, seed: brief.seed, coverage: coverage.conclude() }
    },
  }
}

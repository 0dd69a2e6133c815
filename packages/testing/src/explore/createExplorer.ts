import { seededRandom } from '../clock/seededRandom.ts'
import type { CheckedOptions } from './checkExploration.ts'
import { createCoverage } from './createCoverage.ts'
import { createPacer } from './createPacer.ts'
import { commonDelays, createRunner, tailMsFor, UNCHECKED, type Runner } from './createRunner.ts'
import { drawAndRun, type Judge } from './drawAndRun.ts'
import type { RunOptions } from './runSchedule.ts'
import { schedules, spaceOf, type Schedule, type Space } from './schedules.ts'
import type { Search } from './Search.ts'
import type { Explored } from './types.ts'

export interface Explorer extends Pick<Runner, 'attempt'> {
  options: CheckedOptions
  space: Space
  /** It throws if the schedules never got the epic to do anything. */
  explore: (draw: () => Schedule, judge: Judge<Schedule>) => Search<Explored>
}

const PROBES = 20

/** Learns which timers the epic uses, and is then ready to explore. */
export function* createExplorer(options: CheckedOptions): Search<Explorer> {
  const pacer = createPacer(options)
  const coverage = createCoverage(options)
  const { attempt, timing } = yield* createRunner(options)

  const drawProbe = schedules(spaceOf(options, timing.startMs, []), seededRandom(options.seed))
  const delaysByProbe = Array.from({ length: PROBES }, () => new Set<number>())
  for (const seen of delaysByProbe) {
    const onTurn: RunOptions['onTurn'] = ({ clock }) =>
      clock.epicTimers().forEach(({ delayMs }) => seen.add(delayMs))
    coverage.addProbe(yield* attempt(drawProbe(), { changes: UNCHECKED, onTurn }))
  }
  const delays = commonDelays(delaysByProbe.map((seen) => [...seen]))
  timing.tailMs = tailMsFor(delays)

  return {
    options,
    space: spaceOf(options, timing.startMs, delays),
    attempt,
    *explore(draw, judge) {
      const runs = yield* drawAndRun({ attempt, pacer, coverage }, draw, judge)
      return { runs, seed: options.seed, coverage: coverage.conclude() }
    },
  }
}

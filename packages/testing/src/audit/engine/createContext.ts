import type { CheckedOptions } from '../../explore/checkExploration.ts'
import { CLOCK_SHIFT_MS } from '../guesses/thresholds.ts'
import type { Context } from '../rules/Rule.ts'
import { createFlags } from '../trace/createFlags.ts'
import { createNoise } from '../trace/createNoise.ts'
import { pairRuns } from '../trace/pairRuns.ts'
import type { Audit } from '../types.ts'
import type { Runs } from './createRuns.ts'
import type { Progress } from './Progress.ts'

export function createContext(
  { plan, given }: CheckedOptions,
  runs: Runs,
  { roster, ignored, blindSpots, visit }: Progress,
): Context {
  const noise = createNoise(({ schedule, run }) =>
    runs.fresh(schedule, {
      changes: {
        startDate: Number(plan.startDate ?? 0) + CLOCK_SHIFT_MS,
        randomSeed: schedule.randomSeed + 1,
        drifts: true,
        untilMs: run.endedAt,
      },
    }),
  )
  const causeIn: Context['causeIn'] = (symptom, epic, otherwise = '') =>
    `${symptom} in ${epic ? `#${roster.epics.indexOf(epic)}` : otherwise}`

  return {
    isConfirming: false,
    run: (schedule, changes) =>
      changes ? runs.fresh(schedule, { changes }) : runs.quick(schedule),
    pair: (a, b) => pairRuns(a, b, noise),
    noise,
    flags: createFlags(ignored.hasPath, (given as Audit).isBusy),
    isIgnored: ignored.hasPath,
    causeIn,
    causesAt: (symptom, { route, cause: { epic, branch } }) => [
      `${causeIn(symptom, epic)} at ${route}`,
      ...(epic ? [`${causeIn(symptom, epic)} in pipe ${branch}`] : []),
    ],
    cannotJudge: (message) => blindSpots.unjudged.add(message),
    visitor: visit?.visitor,
  }
}

import type { Recording } from '@epickit/probe/recording/types.ts'
import { toData } from '@epickit/probe/values/toData.ts'
import type { CheckedOptions } from '../../../explore/checkExploration.ts'
import type { Step } from '../../../explore/schedules.ts'
import type { GuardedAction } from '../../../explore/types.ts'
import type { Dispatchable } from '../../../run/types.ts'
import { describeError } from '../../../run/describeActivity.ts'
import { crashOnSecret } from '../../guesses/crashOnSecret.ts'
import type { Visitor } from '../../rules/Rule.ts'
import { stateBefore } from '../../trace/states.ts'
import type { Input, Trace } from '../../trace/Trace.ts'
import { findImpossible } from './findImpossible.ts'
import { findMissedRoutes, type MissedRoutes } from './findMissedRoutes.ts'
import { cuesOf, burstsOf } from './burstsOf.ts'
import { needsOf, type Needs } from './needsOf.ts'
import { repliesOf } from './repliesOf.ts'
import { wouldTurnOff } from './wouldTurnOff.ts'

/** A recording's inputs, and what each of them depended on. */
export interface Visit {
  /** They follow the test's own, from that index on. Each is possible only if the state has what it needs. */
  actions: GuardedAction<unknown>[]
  firstChoice: number
  /** The inputs at their recorded pace, with prompt replies. A schedule plays all of a burst, which one click set off, or none. */
  bursts: Step[][]
  visitor: Visitor
  /** The errors of the baseline replay that come from hiding a secret, and are not the app's. */
  crashesOnSecrets: Set<string>
  learnFrom: (baseline: Trace) => void
  /** The first input that the visitor could not have given in that run. */
  impossibleIn: (trace: Trace) => Input | undefined
  /** `hasLeftOut` is whether the baseline replay had to skip inputs. */
  missedRoutes: (hasLeftOut: boolean) => MissedRoutes | undefined
}

export function createVisit(recording: Recording, options: Pick<CheckedOptions, 'actions'>): Visit {
  const firstChoice = options.actions.length
  const replies = repliesOf(recording)
  const bursts = burstsOf(recording, replies, firstChoice)
  const cues = cuesOf(recording, replies, bursts)
  const needs = new Map<number | undefined, Needs>()
  const crashesOnSecrets = new Set<string>()
  let baseline: Trace | undefined

  const impossibleIn: Visit['impossibleIn'] = (trace) =>
    baseline && findImpossible(trace, baseline, cues)

  return {
    firstChoice,
    bursts,
    crashesOnSecrets,
    impossibleIn,
    actions: recording.input.map(
      ([, action], index) =>
        (state) =>
          (needs.get(firstChoice + index)?.certain ?? []).every((need) => need(state)) &&
          (toData(action) as Dispatchable),
    ),
    visitor: {
      couldHaveMade: (trace) =>
        !impossibleIn(trace) && !crashesOnSecrets.has(describeError(trace.failure?.cause)),
      mayHaveWaited: (trace, { choice, turn }) =>
        (needs.get(choice)?.likely ?? []).some((need) => !need(stateBefore(trace, turn))),
      wouldTurnOff: (trace, input, isOn) =>
        !!baseline && wouldTurnOff({ baseline, cues }, trace, input, isOn),
    },
    learnFrom(trace) {
      baseline = trace
      const crash = crashOnSecret(trace)
      if (crash) crashesOnSecrets.add(crash)
      for (const input of trace.inputs)
        if (input.choice !== undefined) needs.set(input.choice, needsOf(input, trace))
    },
    missedRoutes: (hasLeftOut) =>
      baseline ? findMissedRoutes(baseline, { recording, replies, hasLeftOut }) : undefined,
  }
}

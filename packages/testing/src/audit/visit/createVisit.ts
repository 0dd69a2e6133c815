import type { Recording } from '@epickit/probe/recording/types.ts'
import { toData } from '@epickit/probe/values/toData.ts'
import type { Brief } from '../../explore/checkExploration.ts'
import type { Dispatched, Trial } from '../../explore/runSchedule.ts'
import type { Step } from '../../explore/schedules.ts'
import type { GuardedAction } from '../../explore/types.ts'
import type { Dispatchable } from '../../run/types.ts'
import type { Visitor } from '../checks/Check.ts'
import { stateBefore } from '../checks/facts.ts'
import { crashOnSecret } from './crashOnSecret.ts'
import { findImpossible } from './findImpossible.ts'
import { findMissedRoutes, type MissedRoutes } from './findMissedRoutes.ts'
import { cuesOf, gesturesOf } from './gesturesOf.ts'
import { needsOf, type Needs } from './needsOf.ts'
import { repliesOf } from './repliesOf.ts'
import { wouldTurnOff } from './wouldTurnOff.ts'

/** A recording's inputs, and what each of them depended on. */
export interface Visit {
  /** They follow the test's own, from that index on. Each is possible only if the state has what it needs. */
  actions: GuardedAction<unknown>[]
  firstChoice: number
  /** The inputs at their recorded pace, with prompt replies. A schedule plays all of a gesture or none. */
  gestures: Step[][]
  visitor: Visitor
  /** The errors of a calm replay that come from hiding a secret, and are not the app's. */
  crashesOnSecrets: Set<string>
  learnFrom: (calm: Trial) => void
  /** The first input that the visitor could not have given in that run. */
  impossibleIn: (trial: Trial) => Dispatched | undefined
  /** `hasLeftOut` is whether the calm replay had to skip inputs. */
  missedRoutes: (hasLeftOut: boolean) => MissedRoutes | undefined
}

export function createVisit(recording: Recording, brief: Pick<Brief, 'actions'>): Visit {
  const firstChoice = brief.actions.length
  const replies = repliesOf(recording)
  const gestures = gesturesOf(recording, replies, firstChoice)
  const cues = cuesOf(recording, replies, gestures)
  const needs = new Map<number | undefined, Needs>()
  const crashesOnSecrets = new Set<string>()
  let calm: Trial | undefined

  const impossibleIn: Visit['impossibleIn'] = (trial) => calm && findImpossible(trial, calm, cues)

  return {
    firstChoice,
    gestures,
    crashesOnSecrets,
    impossibleIn,
    actions: recording.input.map(
      ([, action], index) =>
        (state) =>
          (needs.get(firstChoice + index)?.certain ?? []).every((need) => need(state)) &&
          (toData(action) as Dispatchable),
    ),
    visitor: {
      couldHaveMade: (trial) =>
        !impossibleIn(trial) && !crashesOnSecrets.has(String(trial.failure?.cause)),
      mayHaveWaited: (trial, { choice, step }) =>
        (needs.get(choice)?.likely ?? []).some((need) => !need(stateBefore(trial, step))),
      wouldTurnOff: (trial, onBy, isOn) =>
        !!calm && wouldTurnOff({ calm, cues }, trial, onBy, isOn),
    },
    learnFrom(trial) {
      calm = trial
      const crash = crashOnSecret(trial)
      if (crash) crashesOnSecrets.add(crash)
      for (const input of trial.dispatched)
        if (input.choice !== undefined) needs.set(input.choice, needsOf(input, trial))
    },
    missedRoutes: (hasLeftOut) =>
      calm ? findMissedRoutes(calm, { recording, replies, hasLeftOut }) : undefined,
  }
}

import type { Recording } from '@epickit/probe/recording/types.ts'
import { toData } from '@epickit/probe/values/toData.ts'
import type { Brief } from '../../explore/checkExploration.ts'
import type { Dispatched, Trial } from '../../explore/runSchedule.ts'
import type { Step } from '../../explore/schedules.ts'
import type { GuardedAction } from '../../explore/types.ts'
import type { Dispatchable } from '../../run/types.ts'
import { stateBefore } from '../checks/facts.ts'
import { PROMPT, stepOf } from '../search/Move.ts'
import { findImpossible } from './findImpossible.ts'
import { needsOf, type Need } from './needsOf.ts'

/** Inputs this close, with no reply between, come from one click: a page often dispatches several. */
const GESTURE_MS = 15

/** A recording's inputs, and what each of them depended on. */
export interface Visit {
  /** They follow the test's own, from that index on. Each is possible only if the state has what it needs. */
  actions: GuardedAction<unknown>[]
  firstChoice: number
  /** The inputs at their recorded pace, with prompt replies. A schedule plays all of a gesture or none. */
  gestures: Step[][]
  learnFrom: (calm: Trial) => void
  /** The first input that the visitor could not have given in that run. */
  impossibleIn: (trial: Trial) => Dispatched | undefined
}

export function createVisit(recording: Recording, brief: Pick<Brief, 'actions'>): Visit {
  const firstChoice = brief.actions.length
  const needs = new Map<number, Need[]>()
  let calm: Trial | undefined

  return {
    firstChoice,
    actions: recording.input.map(
      ([, action], index) =>
        (state) =>
          (needs.get(firstChoice + index) ?? []).every((need) => need(state)) &&
          (toData(action) as Dispatchable),
    ),
    gestures: gesturesOf(recording, firstChoice),
    learnFrom(trial) {
      calm = trial
      const { states } = trial.run
      for (const { choice, action, step } of trial.dispatched) {
        const own = trial.actionSteps.indexOf(step)
        const around = {
          first: states[0]!.state,
          before: stateBefore(trial, step),
          after: states[own + 1]?.state,
        }
        if (choice !== undefined) needs.set(choice, needsOf(action, around))
      }
    },
    impossibleIn: (trial) => calm && findImpossible(trial, calm),
  }
}

function gesturesOf({ input, requests, dependencies }: Recording, firstChoice: number): Step[][] {
  const calls = Object.values(dependencies).flatMap((it) => ('calls' in it ? it.calls : []))
  const replies = [...requests, ...calls].filter(
    ({ outcome, endedAfterMs }) => endedAfterMs && outcome !== 'cancelled',
  )
  const gestures: Step[][] = []

  for (const [index, [ms]] of input.entries()) {
    const lastMs = input[index - 1]?.[0] ?? 0
    const between = replies.filter(
      ({ at, endedAfterMs = 0 }) => at + endedAfterMs > lastMs && at + endedAfterMs < ms,
    )
    // A reply that came before this input has to again, though it may have been quicker than a prompt one.
    const lagMs = between.reduce(
      (sum, it) => sum + Math.max(0, PROMPT.afterMs + 1 - it.endedAfterMs!),
      0,
    )
    const step = stepOf(firstChoice + index, ms - lastMs + lagMs)
    if (index > 0 && step.gapMs <= GESTURE_MS && between.length === 0)
      gestures[gestures.length - 1]!.push(step)
    else gestures.push([step])
  }
  return gestures
}

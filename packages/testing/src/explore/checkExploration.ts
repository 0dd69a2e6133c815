import { checkDispatchable, checkScenario, type Plan } from '../run/checkScenario.ts'
import type { Hooks } from '../run/createSimulation.ts'
import { checkCount, checkSeed, checkTime, refuse } from '@epickit/probe/values/refuse.ts'
import { isGuarded } from './chooseAction.ts'
import type { Exploration } from './types.ts'

/** An exploration that has been checked, with its defaults filled in. */
export interface CheckedOptions
  extends
    Required<Pick<Exploration, 'actions' | 'runs' | 'seed' | 'maxActions'>>,
    Pick<Exploration, 'timeLimitMs' | 'onProgress'> {
  /** As the test gave it. */
  given: Exploration
  plan: Plan<unknown>
  /** For every run. */
  hooks: Hooks<unknown>
  isAsync: boolean
}

export function checkExploration(
  exploration: object,
  isAsync: boolean,
  needsActions = true,
): CheckedOptions {
  // The type parameters serve the caller only.
  const given = exploration as Exploration
  const plan = checkScenario(given)
  const {
    actions,
    runs = 1000,
    maxActions = 10,
    seed = Math.floor(Math.random() * 1e9),
    timeLimitMs,
    onProgress,
  } = given

  if (!Array.isArray(actions) || (needsActions && actions.length === 0))
    refuse('actions', 'a list of one or more actions', actions)
  for (const [index, entry] of (actions as Exploration['actions']).entries())
    if (!isGuarded(entry)) checkDispatchable(`actions[${index}]`, entry, plan)
  if (timeLimitMs !== undefined) checkTime('timeLimitMs', timeLimitMs)
  if (given.signal !== undefined && typeof given.signal?.aborted !== 'boolean')
    refuse('signal', 'an AbortSignal', given.signal)
  if (onProgress !== undefined && typeof onProgress !== 'function')
    refuse('onProgress', 'a function', onProgress)

  return {
    ...{ given, plan, actions, timeLimitMs, onProgress, isAsync },
    hooks: { mustSeeAll: true },
    runs: checkCount('runs', runs),
    seed: checkSeed('seed', seed),
    maxActions: checkCount('maxActions', maxActions),
  }
}

import type { Action } from 'redux'
import type { UnknownAction } from '@epickit/probe/values/actions.ts'
import { pointAtCaller } from '../text/pointAtCaller.ts'
import { checkScenario } from './checkScenario.ts'
import { runToEnd } from './runToEnd.ts'
import type { Run, Scenario } from './types.ts'

/**
 * Runs an epic in a real Redux store on virtual time, and returns what happened. It throws a
 * `SimulationError` if the epic errors, leaks or never ends.
 *
 * @example
 * const run = simulate({
 *   epic,
 *   reducer,
 *   dependencies: ({ cold }) => ({ api: () => cold('200ms (r|)', { r: page }) }),
 *   input: [[0, queryChanged('app')], [100, queryChanged('apple')]],
 * })
 * expect(run.stateAt(600).items).toEqual(page.items)
 */
export function simulate<
  State,
  Input extends Action = UnknownAction,
  Reduced extends Action = UnknownAction,
>(scenario: Scenario<State, Input, Reduced>): Run<State> {
  const atCaller = pointAtCaller(simulate)
  const { run, failure } = runToEnd(checkScenario(scenario))
  if (failure) throw atCaller(failure)
  return run
}

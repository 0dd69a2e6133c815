import type { Action } from 'redux'
import type { UnknownAction } from '@epickit/probe/values/actions.ts'
import { createSettler } from '../seal/createSettler.ts'
import { pointAtCaller } from '../text/pointAtCaller.ts'
import { checkScenario } from './checkScenario.ts'
import { runToEndAsync } from './runToEndAsync.ts'
import type { Run, Scenario } from './types.ts'

/**
 * `simulate` for epics that use promises: they settle before each step of the virtual clock.
 *
 * @example
 * const run = await simulateAsync({
 *   epic,
 *   reducer,
 *   dependencies: { api: () => new Promise((resolve) => setTimeout(resolve, 200, page)) },
 *   input: [[0, queryChanged('apple')]],
 * })
 */
export async function simulateAsync<
  State,
  Input extends Action = UnknownAction,
  Reduced extends Action = UnknownAction,
>(scenario: Scenario<State, Input, Reduced>): Promise<Run<State>> {
  const atCaller = pointAtCaller(simulateAsync)
  const plan = checkScenario(scenario)
  const settler = createSettler()
  const { run, failure } = await runToEndAsync(settler, plan).finally(settler.close)
  if (failure) throw atCaller(failure)
  return run
}

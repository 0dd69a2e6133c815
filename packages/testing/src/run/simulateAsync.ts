import type { Action } from 'redux'
import { noop } from 'rxjs'
import { createClock } from '../clock/createClock.ts'
import { installClock } from '../clock/installClock.ts'
import type { UnknownAction } from '../compat/actions.ts'
import { createSettler } from '../compat/createSettler.ts'
import { pointAtCaller } from '../text/pointAtCaller.ts'
import { checkScenario } from './checkScenario.ts'
import { createSimulation } from './createSimulation.ts'
import type { Run, Scenario } from './types.ts'

/** There is one set of globals, so runs that are started together take turns. */
let lastRun: Promise<unknown> | undefined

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

  async function takeTurn(previous: unknown): Promise<Run<State>> {
    await previous
    const clock = createClock()
    const simulation = createSimulation(plan, clock)
    const { settle, close } = createSettler()
    const restoreGlobals = installClock(clock, plan)
    try {
      simulation.start()
      do await settle()
      while (simulation.step())
      const run = simulation.stop()
      await settle()
      simulation.checkForLeaks()
      if (simulation.verdict.failure) throw atCaller(simulation.verdict.failure)
      return run
    } finally {
      restoreGlobals()
      close()
    }
  }

  const turn = takeTurn(lastRun)
  lastRun = turn.then(noop, noop)
  return turn
}

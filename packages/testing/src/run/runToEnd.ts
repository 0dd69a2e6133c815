import type { Clock } from '../clock/createClock.ts'
import { installClock } from '../clock/installClock.ts'
import { replaceProperty } from '../clock/replaceProperty.ts'
import { withVirtualAsap } from '../compat/withVirtualAsap.ts'
import type { Call } from '../stubs/watchCalls.ts'
import type { Plan } from './checkScenario.ts'
import { createSimulation, type Hooks } from './createSimulation.ts'
import type { SimulationError } from './SimulationError.ts'
import type { Run } from './types.ts'

const ADVICE =
  'which cannot settle inside a synchronous run. Use `await simulateAsync(...)`, or stub it with an Observable.'

/** Runs a plan without ever yielding. */
export function runToEnd<State>(
  plan: Plan<State>,
  clock: Clock,
  hooks: Omit<Hooks, 'onCall'> = {},
): { run: Run<State>; failure?: SimulationError } {
  const simulation = createSimulation(plan, clock, { ...hooks, onCall: refusePromise })
  const { verdict } = simulation

  function refusePromise({ name, returns }: Call): void {
    if (returns === 'promise')
      verdict.fail('promise', `the dependency ${name} returned a promise, ${ADVICE}`)
  }

  const restoreGlobals = installClock(clock, plan)
  // This finds the promises that come from elsewhere, such as `mergeMap(async () => …)`.
  const restoreThen = onThen(() =>
    verdict.fail('promise', `the epic waited for a promise, ${ADVICE}`),
  )
  try {
    return withVirtualAsap(clock, () => {
      simulation.start()
      while (simulation.step());
      const run = simulation.stop()
      simulation.checkForLeaks()
      return { run, failure: verdict.failure }
    })
  } finally {
    restoreThen()
    restoreGlobals()
  }
}

function onThen(notify: () => void): () => void {
  const then = Reflect.get(Promise.prototype, 'then') as (...handlers: unknown[]) => unknown
  return replaceProperty(
    Promise.prototype,
    'then',
    function (this: unknown, ...handlers: unknown[]) {
      notify()
      return then.apply(this, handlers)
    },
  )
}

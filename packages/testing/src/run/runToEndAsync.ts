import { noop } from 'rxjs'
import { createClock } from '../clock/createClock.ts'
import { installClock } from '../clock/installClock.ts'
import { replaceProperty, restoreAll } from '../clock/replaceProperty.ts'
import type { Settler } from '../compat/createSettler.ts'
import { onUnhandledRejection } from '../compat/onUnhandledRejection.ts'
import { watchAsyncWork, type AsyncWatch } from '../compat/watchAsyncWork.ts'
import type { Plan } from './checkScenario.ts'
import { createSimulation, type Hooks, type Outcome } from './createSimulation.ts'
import { describeUnseen } from './describeActivity.ts'

/** There is one set of globals, so runs that are started together take turns. */
let lastRun: Promise<unknown> | undefined

/** Runs a plan, and lets promises settle before each step. */
export function runToEndAsync<State>(
  settler: Settler,
  plan: Plan<State>,
  hooks: Hooks<State> = {},
): Promise<Outcome<State>> {
  const turn = Promise.resolve(lastRun).then(() => takeTurn(plan, settler, hooks))
  lastRun = turn.then(noop, noop)
  return turn
}

async function takeTurn<State>(
  plan: Plan<State>,
  { settle }: Settler,
  hooks: Hooks<State>,
): Promise<Outcome<State>> {
  const clock = createClock()
  const simulation = createSimulation(plan, clock, hooks, { isRunsWork: () => watch.isWatched() })
  const { verdict } = simulation
  let isStirred = false

  const watch: AsyncWatch = watchAsyncWork({
    onResolve: () => (isStirred = true),
    onWork(work, { what, isApps }) {
      isStirred = true
      if (work === 'real' && hooks.mustSeeAll && isApps())
        verdict.fail('unseen', describeUnseen(what))
    },
  })
  // Yielding takes most of a step's time, so a step that is known to have touched no promise doesn't.
  const mayHavePromises = (): boolean => isStirred || !watch.isComplete

  const restore = restoreAll([
    watch.stop,
    onUnhandledRejection((error) => verdict.threw('a promise that nothing catches', error)),
    installClock(clock, plan, mayHavePromises),
    hooks.isQuiet ? muteConsole() : noop,
    simulation.restore,
  ])
  try {
    watch.inside(simulation.start)
    do {
      if (mayHavePromises()) await settle()
      isStirred = false
    } while (watch.inside(simulation.step))
    watch.inside(simulation.stop)
    await settle()
    return simulation.finish()
  } finally {
    restore()
  }
}

/** A method that the test spies on is left to the test. */
function muteConsole(): () => void {
  const methods = ['debug', 'log', 'info', 'warn', 'error'] as const
  return restoreAll(
    methods
      .filter((name) => !('mock' in Reflect.get(console, name)))
      .map((name) => replaceProperty(console, name, noop)),
  )
}

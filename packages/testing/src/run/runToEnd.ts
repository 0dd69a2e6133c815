import { createClock } from '../clock/createClock.ts'
import { installClock } from '../clock/installClock.ts'
import { createSettler } from '../compat/createSettler.ts'
import { watchAsyncWork } from '../compat/watchAsyncWork.ts'
import { withVirtualAsap } from '../compat/withVirtualAsap.ts'
import { installNetwork } from '../network/installNetwork.ts'
import type { Server } from '../network/createServer.ts'
import type { Call } from '../stubs/watchCalls.ts'
import type { Plan } from './checkScenario.ts'
import { createSimulation, type Hooks, type Outcome } from './createSimulation.ts'
import { describeUnseen } from './describeActivity.ts'

const DEAD_SERVER: Server = {
  hasRoute: () => false,
  send: () => () => {},
  wait: () => () => {},
  refuse() {},
  requests: () => [],
}

/** Runs a plan without ever yielding. */
export function runToEnd<State>(plan: Plan<State>, hooks: Hooks<State> = {}): Outcome<State> {
  const clock = createClock()
  const simulation = createSimulation(plan, clock, hooks, { onCall: refusePromise })
  const { verdict } = simulation
  const advice = `which cannot settle inside a synchronous run. Use \`await ${hooks.mustSeeAll ? 'exploreAsync' : 'simulateAsync'}(...)\`, or stub it with an Observable.`
  let waitedFor: string | undefined

  function refusePromise({ name, returns }: Call): void {
    if (returns === 'promise')
      verdict.fail('promise', `the dependency ${name} returned a promise, ${advice}`)
  }

  // A dependency that gave the promise may yet be named, so this waits for the end of the step.
  function refuseWaiting(): void {
    if (waitedFor) verdict.fail('promise', `the epic waited for ${waitedFor}, ${advice}`)
  }

  const watch = watchAsyncWork({
    onWork(work, { what, isApps }) {
      if (work === 'promise' || waitedFor || (work !== 'wait' && !hooks.mustSeeAll) || !isApps())
        return
      if (work === 'real') verdict.fail('unseen', describeUnseen(what))
      else waitedFor = what
    },
    // What the epic waited for goes on after the run, and must not find the real network then.
    around: () => installNetwork(DEAD_SERVER),
  })
  const restoreClock = installClock(clock, plan)
  try {
    return withVirtualAsap(clock, () =>
      watch.inside(() => {
        simulation.start()
        do refuseWaiting()
        while (simulation.step())
        simulation.stop()
        refuseWaiting()
        return simulation.finish()
      }),
    )
  } finally {
    simulation.restore()
    restoreClock()
    if (waitedFor && watch.isComplete) afterMicrotasks(watch.stop)
    else watch.stop()
  }
}

function afterMicrotasks(callback: () => void): void {
  const { settle, close } = createSettler()
  void settle().then(close).then(callback)
}

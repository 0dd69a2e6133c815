import type { Call } from '@epickit/probe/calls/Call.ts'
import { noop } from 'rxjs'
import { createClock } from '../clock/createClock.ts'
import { withVirtualAsap } from '../compat/withVirtualAsap.ts'
import type { WorkListener } from '../seal/createWorkLog.ts'
import { onThen } from '../seal/onThen.ts'
import { knowsOwners } from '../seal/owners.ts'
import type { Plan } from './checkScenario.ts'
import { createSeal } from './createSeal.ts'
import { createSimulation, type Hooks } from './createSimulation.ts'
import type { RunTrace } from './RunTrace.ts'
import { describeUnseen } from './describeActivity.ts'

/** Runs a plan without ever yielding. */
export function runToEnd<State>(plan: Plan<State>, hooks: Hooks<State> = {}): RunTrace<State> {
  const clock = createClock()
  const simulation = createSimulation(plan, clock, hooks, refusePromise)
  const { verdict } = simulation
  const advice = `which cannot settle inside a synchronous run. Use \`await ${hooks.mustSeeAll ? 'exploreAsync' : 'simulateAsync'}(...)\`, or stub it with an Observable.`
  let waitedFor: string | undefined

  const onWait: WorkListener['onWait'] = (kind, site) => {
    if (waitedFor || (kind === 'microtask' && !hooks.mustSeeAll)) return
    if (!site().isBystander) waitedFor = `a ${kind}`
  }

  function refusePromise({ name, returns }: Call): void {
    if (returns === 'promise')
      verdict.fail('promise', `the dependency ${name} returned a promise, ${advice}`)
  }

  // A dependency that gave the promise may yet be named, so this waits for the end of the step.
  function refuseWaiting(): void {
    if (waitedFor) verdict.fail('promise', `the epic waited for ${waitedFor}, ${advice}`)
  }

  function run(): RunTrace<State> {
    simulation.start()
    do refuseWaiting()
    while (simulation.step())
    const job = seal.work.jobs().find(({ site }) => !site().isBystander)
    if (job) verdict.fail('unseen', describeUnseen(job))
    simulation.stop()
    refuseWaiting()
    return simulation.finish()
  }

  const { setMicrotask } = clock
  const seal = createSeal({ plan, clock, hooks, simulation, onWait, queueMicrotask: setMicrotask })
  // All that a browser lets a run see of promises.
  const unwatch = knowsOwners ? noop : onThen(() => (waitedFor = 'a promise'))
  try {
    return withVirtualAsap(clock.scheduler, setMicrotask, () => seal.inside(run))
  } finally {
    unwatch()
    seal.end()
    seal.release()
  }
}

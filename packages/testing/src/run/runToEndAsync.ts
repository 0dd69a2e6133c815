import { noop } from 'rxjs'
import { createClock } from '../clock/createClock.ts'
import type { Settler } from '../seal/createSettler.ts'
import { isAppsWait, type Job } from '../seal/createWorkLog.ts'
import { knowsOwners } from '../seal/owners.ts'
import type { Plan } from './checkScenario.ts'
import { createSeal } from './createSeal.ts'
import { createSimulation, type Hooks } from './createSimulation.ts'
import type { RunTrace } from './RunTrace.ts'
import { describeUnseen } from './describeActivity.ts'
import { standIns } from './World.ts'

/** How long brief work, such as an import, may take on a busy machine. */
const PATIENCE_MS = 30_000
/** A promise from outside that has not settled by then is taken for a stub that never answers. */
const OUTSIDE_PATIENCE_MS = 1000
/** A client may answer an abort with a retry. */
const MAX_ABORTS = 5

/** An app keeps clients and caches at module level, so runs that are started together take turns. */
let lastRun: Promise<unknown> | undefined
/** A search waits in vain only once. */
const waitedInVain = new WeakSet<Settler>()

/** Runs a plan, and lets promises settle before each step. */
export function runToEndAsync<State>(
  settler: Settler,
  plan: Plan<State>,
  hooks: Hooks<State> = {},
): Promise<RunTrace<State>> {
  const turn = Promise.resolve(lastRun).then(() => takeTurn(plan, settler, hooks))
  lastRun = turn.then(noop, noop)
  return turn
}

async function takeTurn<State>(
  plan: Plan<State>,
  settler: Settler,
  hooks: Hooks<State>,
): Promise<RunTrace<State>> {
  const clock = createClock()
  const simulation = createSimulation(plan, clock, hooks)
  const { verdict } = simulation
  const seal = createSeal({
    plan,
    clock,
    hooks,
    simulation,
    queueMicrotask,
    onCallback,
    onOutsideSettled,
  })
  const { work, inside } = seal
  let hasClockStopped = false

  try {
    inside(simulation.start)
    // Yielding takes most of a step's time, so a step that has touched no promise doesn't.
    do if (work.isStirred || !knowsOwners) await comeToRest()
    while (inside(simulation.step))
    refuse(work.jobs().find(({ site }) => !site().isBystander))
    if (work.waitsForOutside() && !waitedInVain.has(settler)) await waitForOutside()
    inside(simulation.stop)
    await comeToRest()
    return simulation.finish()
  } finally {
    for (let round = 0; round < MAX_ABORTS && seal.end(); round++) await settler.settle()
    seal.release()
  }

  /** Lets promises settle and brief real work end, with the clock standing still. */
  async function comeToRest(): Promise<void> {
    await settler.settle()
    const awaited = (): Job | undefined =>
      verdict.failure ? undefined : work.jobs().find(isAwaited)
    if (awaited() && !(await settler.until(() => !awaited(), PATIENCE_MS))) refuse(awaited())
    work.isStirred = false
    standIns.renew()
  }

  /** An explorer could not vary its timing, so it is better that the test mocks it. */
  function isAwaited({ isBrief, site }: Job): boolean {
    return isBrief && !(hooks.mustSeeAll && site().isDirect)
  }

  function onCallback(job: Job): void {
    if (!isAwaited(job) && !job.site().isBystander) refuse(job)
  }

  async function waitForOutside(): Promise<void> {
    hasClockStopped = true
    if (!(await settler.until(() => !!verdict.failure, OUTSIDE_PATIENCE_MS)))
      waitedInVain.add(settler)
    hasClockStopped = false
  }

  /** One that settles only now was real work, and the clock has gone on without it. */
  function onOutsideSettled(job: Job): void {
    if (hasClockStopped && isAppsWait(job)) refuse(job)
  }

  function refuse(job: Job | undefined): void {
    if (job) verdict.fail('unseen', describeUnseen(job))
  }
}

/** Fake timers may have taken the global one. */
function queueMicrotask(callback: () => void): void {
  void Promise.resolve().then(callback)
}

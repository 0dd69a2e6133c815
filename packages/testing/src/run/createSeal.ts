import type { Clock } from '../clock/createClock.ts'
import { createTime } from '../clock/createTime.ts'
import { checkGuards } from '../seal/checkGuards.ts'
import { createWorkLog, type WorkListener, type WorkLog } from '../seal/createWorkLog.ts'
import type { Owner } from '../seal/Owner.ts'
import { knowsOwners, scopeOf } from '../seal/owners.ts'
import type { Plan } from './checkScenario.ts'
import type { Hooks, Simulation } from './createSimulation.ts'
import { standIns, type World } from './World.ts'

/** Keeps one run's code, and all that it starts, from the real clock and network. */
export interface Seal {
  work: WorkLog
  /** Runs code as the run's own. */
  inside: <Result>(code: () => Result) => Result
  /** Ends the run, and aborts its requests so that a client at module level is fit for the next. */
  end: () => boolean
  /** Gives the globals back. What the run started is still sealed, whenever it goes on. */
  release: () => void
}

interface Options<State> extends WorkListener, Pick<World, 'queueMicrotask'> {
  plan: Plan<State>
  clock: Clock
  hooks: Hooks<State>
  simulation: Simulation<State>
}

export function createSeal<State>(options: Options<State>): Seal {
  checkGuards()
  const { plan, clock, hooks, simulation, queueMicrotask } = options
  const { verdict, surroundings, abortRequests } = simulation
  const work = createWorkLog(clock.context, options)
  const time = createTime(
    clock,
    plan,
    () => work.isStirred || !knowsOwners,
    surroundings.playback?.random,
  )
  const { server, responders } = surroundings
  const world: World = {
    time,
    queueMicrotask,
    server,
    responders,
    work,
    isQuiet: !!hooks.isQuiet,
    onOverflow: (error) => (verdict.overflow ??= error),
  }
  const lateHolds: (() => void)[] = []
  let isReleased = false
  let hasAborted = false
  /** What follows a failure or an abort is its echo, and no news. */
  const isEcho = (): boolean => hasAborted || verdict.failure !== undefined

  const owner: Owner<World> = {
    world,
    assigned: new Map(),
    onWork: (...started) => verdict.isFinal || work.onWork(...started),
    onResolve: work.onResolve,
    isOver: () => isReleased,
    before: (id) => (isReleased ? lateHolds.push(standIns.hold()) : work.before(id)),
    after: () => lateHolds.pop()?.(),
    onRejection(error) {
      verdict.threw('a promise that nothing catches', error)
      return isEcho()
    },
  }
  verdict.onTooLate = (kind, what) => {
    if (kind !== 'network' || !isReleased || verdict.failure) return
    world.isQuiet = false
    console.error(
      `A run had passed when its epic went on to make a request, which was not sent: ${what}`,
    )
  }

  const releaseStandIns = standIns.hold()
  const scope = scopeOf(owner)

  return {
    work,
    inside: scope.run,
    end() {
      verdict.isFinal = world.isQuiet = true
      const hadPending = scope.run(abortRequests)
      hasAborted ||= hadPending
      return hadPending
    },
    release() {
      isReleased = true
      scope.close()
      releaseStandIns()
    },
  }
}

import type { Clock, Timer } from '../clock/createClock.ts'
import type { Call } from '../stubs/watchCalls.ts'
import { checkTime } from '../text/refuse.ts'
import type { Plan } from './checkScenario.ts'
import { createEndlessGuard } from './createEndlessGuard.ts'
import { createStubs, repliesInOrder, type NextReply } from './createStubs.ts'
import { createVerdict, type Verdict } from './createVerdict.ts'
import { createVirtualStore, type VirtualStore } from './createVirtualStore.ts'
import { describeCall, describeSubscription, describeTimer, section } from './describeActivity.ts'
import type { Run } from './types.ts'

export interface Hooks {
  /** In place of the scenario's `replies`. */
  nextReply?: NextReply
  onCall?: (call: Call) => void
  onInput?: (index: number) => void
  afterStep?: () => void
}

/** One run, in stages, so that a driver can let promises settle between them. */
export interface Simulation<State> {
  verdict: Verdict
  start: () => void
  /** Makes the next thing happen. False when the run is over. */
  step: () => boolean
  /** Takes the results, then tears the epic down. */
  stop: () => Run<State>
  /** Looks for what outlived the teardown. */
  checkForLeaks: () => void
}

export function createSimulation<State>(
  plan: Plan<State>,
  clock: Clock,
  hooks: Hooks = {},
): Simulation<State> {
  const { input, untilMs = Infinity, settled } = plan
  const log: Pick<Run<State>, 'actions' | 'states'> = { actions: [], states: [] }
  const calls: Call[] = []
  const verdict = createVerdict(clock, log.actions)
  const guard = createEndlessGuard(clock, plan)
  let store: VirtualStore

  function start(): void {
    const nextReply = hooks.nextReply ?? repliesInOrder(plan.replies)
    const dependencies = createStubs(clock, plan.dependencies, nextReply, (call) => {
      calls.push(call)
      hooks.onCall?.(call)
    })
    store = createVirtualStore(plan, {
      clock,
      verdict,
      log,
      dependencies,
      onOutput: () => count('actions'),
    })
    scheduleInput(0, clock.nextId())
  }

  // One at a time keeps the scheduler's queue short. The shared id orders ties as if all were set now.
  function scheduleInput(index: number, id: number): void {
    const next = input[index]
    if (!next) return
    const dispatch = (): void => {
      guard.inputDispatched(index === input.length - 1)
      hooks.onInput?.(index)
      scheduleInput(index + 1, id)
      store.dispatch(next[1])
    }
    clock.setTimer(dispatch, next[0] - clock.scheduler.frame, { id, owner: 'scenario' })
  }

  function step(): boolean {
    try {
      if (verdict.failure || !clock.fireNext(untilMs)) return false
      count('timers')
      hooks.afterStep?.()
    } catch (error) {
      verdict.threw('a timer or a subscriber', error)
    }
    return true
  }

  function count(step: 'actions' | 'timers'): void {
    const problem = guard.count(step)
    if (!problem) return
    const running = [...epicTimers().map(describeTimer), ...pendingCalls().map(describeCall)]
    verdict.fail('endless', problem + section('Still running', running))
  }

  function stop(): Run<State> {
    clock.scheduler.frame = plan.untilMs ?? clock.scheduler.frame
    const run = results()
    if (settled && !verdict.failure)
      verdict.check('settled', () => settled(run.state, run), run.state)
    try {
      store.stopEpic()
    } catch (error) {
      verdict.threw("the epic's teardown", error)
    }
    return run
  }

  function results(): Run<State> {
    const callsSoFar = calls.map((call) => ({ ...call }))
    return {
      ...log,
      state: log.states.at(-1)!.state,
      stateAt(ms) {
        checkTime("stateAt's time", ms)
        return log.states.findLast(({ at }) => at <= ms)!.state
      },
      pendingTimers: epicTimers().map(({ dueAt }) => ({ dueAt })),
      calls: callsSoFar,
      callsTo: (name) => callsSoFar.filter((call) => call.name === name),
      endedAt: clock.scheduler.frame,
    }
  }

  function checkForLeaks(): void {
    const leaks = [
      ...[...store.subscriptions].map(describeSubscription),
      // A promise cannot be unsubscribed from, so one that is still pending is no leak.
      ...pendingCalls()
        .filter(({ returns }) => returns === 'observable')
        .map(describeCall),
      ...epicTimers().map(describeTimer),
    ]
    if (leaks.length === 0) return
    const hint =
      'Look for a subscribe inside the epic, a shareReplay with no refCount, or a timer that is never cleared.'
    verdict.fail(
      'leak',
      `the epic was torn down, but some of its work went on.${section('Leaked', leaks)}\n\n${hint}`,
    )
  }

  function epicTimers(): Timer[] {
    return clock.timers().filter(({ owner }) => owner === 'epic')
  }

  function pendingCalls(): Call[] {
    return calls.filter(({ outcome }) => outcome === 'pending')
  }

  return { verdict, start, step, stop, checkForLeaks }
}

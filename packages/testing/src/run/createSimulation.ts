import { createRoster, type Roster } from '@epickit/probe/epics/createRoster.ts'
import type { Clock } from '../clock/createClock.ts'
import {
  createRequestLog,
  repliesInOrder,
  type LoggedRequest,
  type NextReply,
} from '../stubs/createRequestLog.ts'
import type { Call } from '@epickit/probe/calls/Call.ts'
import type { Plan } from './checkScenario.ts'
import { createEndlessGuard } from './createEndlessGuard.ts'
import { createSurroundings, type Surroundings } from './createSurroundings.ts'
import { createTracer, type EpicLog } from './createTracer.ts'
import { createVerdict, type Verdict } from './createVerdict.ts'
import { createVirtualStore, type VirtualStore } from './createVirtualStore.ts'
import { describeCall, describeTimer, section } from './describeActivity.ts'
import { findLeaks } from './findLeaks.ts'
import { letSocketsClose } from './letSocketsClose.ts'
import type { RunTrace, TracedAction } from './RunTrace.ts'
import { toRun } from './toRun.ts'
import type { LoggedAction, Run } from './types.ts'

/** How an explorer steers a run. */
export interface Hooks<State> {
  /** If given, the run is traced, and its epics are these. */
  roster?: Roster
  /** Gives the epics this in place of each state. */
  showState?: (state: unknown, clock: Clock) => unknown
  /** In place of the scenario's `replies`. */
  nextReply?: NextReply
  /** What to dispatch as the input of that index, if anything. */
  inputAt?: (index: number, state: State, clock: Clock) => unknown
  /** Called after each turn. Returning true ends the run there. */
  afterTurn?: (activity: Activity) => boolean | void
  /** Whether real work that the app itself starts fails the run, however brief it is. */
  mustSeeAll?: boolean
  /** Keeps the app's logging off the console. */
  isQuiet?: boolean
}

export interface Activity {
  clock: Clock
  actions: LoggedAction[]
  requests: LoggedRequest[]
}

/** One run, in stages, so that a driver can let promises settle between them. */
export interface Simulation<State> {
  verdict: Verdict
  surroundings: Surroundings
  start: () => void
  /** Makes the next thing happen. False when the run is over. */
  step: () => boolean
  /** Takes the results, then tears the epic down. */
  stop: () => void
  /** Looks for what outlived the teardown. */
  finish: () => RunTrace<State>
  /** Aborts the requests that are pending, and says whether there were any. */
  abortRequests: () => boolean
}

const NOT_TRACED: EpicLog = { heard: [], emitted: [], listeners: [], endings: [] }

export function createSimulation<State>(
  plan: Plan<State>,
  clock: Clock,
  hooks: Hooks<State>,
  onCall?: (call: Call) => void,
): Simulation<State> {
  const { input, settled, mayFail = false } = plan
  const log: Pick<Run<State>, 'actions' | 'states'> = { actions: [], states: [] }
  const calls: RunTrace<State>['calls'] = []
  const traced: TracedAction[] = []
  const roster = hooks.roster ?? (plan.strictErrors ? createRoster() : undefined)
  const tracer = roster && createTracer(clock, roster)
  if (tracer) clock.timerLog = []
  const verdict = createVerdict(clock, log.actions)
  const guard = createEndlessGuard(clock, plan)
  const nextReply = hooks.nextReply ?? repliesInOrder(plan.replies)
  const requestLog = createRequestLog(clock, { nextReply, mayFail })
  const activity = { clock, actions: log.actions, requests: requestLog.all }
  const surroundings = createSurroundings({
    clock,
    verdict,
    requestLog,
    recording: plan.recording,
    onCall(call) {
      calls.push({ call, cause: clock.context.cause })
      onCall?.(call)
    },
  })
  let { untilMs } = plan
  let store: VirtualStore<State>
  let trace: RunTrace<State>

  function start(): void {
    const dependencies = surroundings.open(plan)
    const showState = hooks.showState && ((state: unknown) => hooks.showState!(state, clock))
    const onOutput = (): void => count('actions')
    store = createVirtualStore(plan, {
      clock,
      verdict,
      log,
      dependencies,
      onOutput,
      traced,
      tracer,
      showState,
    })
    scheduleInput(0, clock.nextId())
  }

  // One at a time keeps the scheduler's queue short. The shared id orders ties as if all were set now.
  function scheduleInput(index: number, id: number): void {
    const next = input[index]
    if (!next) return
    const dispatch = (): void => {
      clock.context.cause = { input: index }
      guard.inputDispatched(index === input.length - 1)
      scheduleInput(index + 1, id)
      const action = hooks.inputAt ? hooks.inputAt(index, store.getState(), clock) : next[1]
      if (action === undefined) return
      surroundings.playback?.onInput(action)
      store.dispatch(action)
    }
    clock.setTimer(dispatch, next[0] - clock.scheduler.frame, { id, setter: 'scenario' })
  }

  function step(): boolean {
    if (verdict.overflow) verdict.threw('the epic', verdict.overflow)
    const hidden = verdict.failure ? undefined : tracer?.hiddenError(requestLog.all)
    if (hidden)
      verdict.threw(hidden.epic ? `the epic "${hidden.epic.name}"` : 'an epic', hidden.error)
    if (hooks.afterTurn?.(activity)) {
      untilMs = clock.scheduler.frame
      return false
    }
    try {
      if (verdict.failure || !clock.fireNext(untilMs ?? Infinity)) return false
      count('timers')
    } catch (error) {
      verdict.threw('a timer or a subscriber', error)
    }
    return true
  }

  function count(step: 'actions' | 'timers'): void {
    const problem = guard.count(step)
    if (!problem) return
    const running = [
      ...clock.epicTimers().map(describeTimer),
      ...pendingCalls().map(({ call }) => describeCall(call)),
    ]
    verdict.fail('endless', problem + section('Still running', running))
  }

  function stop(): void {
    clock.scheduler.frame = untilMs ?? clock.scheduler.frame
    const timers = clock.epicTimers()
    const callsNow = calls.map(({ call, cause }) => ({ call: asItStands(call), cause }))
    const run = toRun({
      log,
      calls: callsNow.map(({ call }) => call),
      requests: surroundings.server.requests(),
      timers,
      endedAt: clock.scheduler.frame,
    })
    const { heard, emitted, listeners, endings } = tracer?.log ?? NOT_TRACED
    trace = {
      run,
      actions: traced,
      requests: requestLog.all.map(asItStands),
      calls: callsNow,
      timers: [...(clock.timerLog ?? [])],
      pendingTimers: timers,
      heard,
      emitted,
      listeners,
      endings,
      lastTurn: clock.turn,
      routes: surroundings.givenRoutes(),
      passedOn: surroundings.server.passedOn,
      hung: surroundings.playback?.hung ?? [],
    }
    if (settled && !verdict.failure)
      verdict.check('settled', (state) => settled(state, run), log.states)
    tracer?.stop()
    try {
      store.stopEpic()
      if (!plan.allowLeaks && !verdict.failure) letSocketsClose(clock)
    } catch (error) {
      verdict.threw("the epic's teardown", error)
    }
  }

  function finish(): RunTrace<State> {
    const leaks = plan.allowLeaks
      ? undefined
      : findLeaks(store.subscriptions, pendingCalls(), clock.epicTimers())
    if (leaks) verdict.fail('leak', leaks.what, leaks)
    const { failure, culprit } = verdict
    if (culprit) culprit.epic ??= tracer?.log.thrower
    return Object.assign(trace, { failure, culprit })
  }

  function pendingCalls(): RunTrace<State>['calls'] {
    return calls.filter(({ call }) => call.outcome === 'pending')
  }

  return { verdict, surroundings, start, step, stop, finish, abortRequests: requestLog.abortAll }
}

/** The teardown is about to cancel whatever is pending. */
function asItStands<Request extends Pick<Call, 'outcome'>>(request: Request): Request {
  return request.outcome === 'pending' ? { ...request } : request
}

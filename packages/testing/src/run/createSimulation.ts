import { createRoster, type Roster } from '@epickit/probe/epics/createRoster.ts'
import type { Cause, Clock, LoggedTimer, Timer } from '../clock/createClock.ts'
import {
  createExchanges,
  repliesInOrder,
  type Exchange,
  type NextReply,
} from '../stubs/createExchanges.ts'
import type { Call } from '@epickit/probe/calls/Call.ts'
import type { Server } from '../network/createServer.ts'
import type { Plan } from './checkScenario.ts'
import { createEndlessGuard } from './createEndlessGuard.ts'
import { createSurroundings, type Surroundings } from './createSurroundings.ts'
import { createTracer, type Trace } from './createTracer.ts'
import { createVerdict, type Verdict } from './createVerdict.ts'
import { createVirtualStore, type VirtualStore } from './createVirtualStore.ts'
import { describeCall, describeTimer, section } from './describeActivity.ts'
import { describeLeaks } from './describeLeaks.ts'
import { letSocketsClose } from './letSocketsClose.ts'
import type { SimulationError } from './SimulationError.ts'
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
  /** Called after each step. Returning true ends the run there. */
  afterStep?: (activity: Activity) => boolean | void
  /** Whether real work that the app itself starts fails the run, however brief it is. */
  mustSeeAll?: boolean
  /** Keeps the app's logging off the console. */
  isQuiet?: boolean
}

export interface Activity {
  clock: Clock
  actions: LoggedAction[]
  exchanges: Exchange[]
}

export interface Outcome<State> {
  run: Run<State>
  failure?: SimulationError
  /** These and the epic's timers are as they stood just before the teardown. */
  exchanges: Exchange[]
  timers: Timer[]
  /** For each of the run's actions, the clock's step in which it came. */
  actionSteps: number[]
  /** For each of them, the index of the input that led to it. */
  actionInputs: number[]
  /** For each of the run's calls. */
  callCauses: Cause[]
  lastStep: number
  /** The causes of the work that outlived the teardown. */
  leaks: Cause[]
  /** These two are empty unless the run was traced. */
  trace: Trace
  timerLog: LoggedTimer[]
  /** Those that the test gave. */
  routes: string[]
  /** The last request that went to the test's own `fetch`. */
  passedOn: Server['passedOn']
  /** The requests that the recording has, but with no reply. */
  hung: string[]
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
  finish: () => Outcome<State>
  /** Aborts the requests that are pending, and says whether there were any. */
  abortRequests: () => boolean
}

const NO_TRACE: Trace = { heard: [], emitted: [], listeners: [], endings: [] }

export function createSimulation<State>(
  plan: Plan<State>,
  clock: Clock,
  hooks: Hooks<State>,
  onCall?: (call: Call) => void,
): Simulation<State> {
  const { input, settled, mayFail = false } = plan
  const log: Pick<Run<State>, 'actions' | 'states'> = { actions: [], states: [] }
  const calls: Call[] = []
  const [actionSteps, actionInputs, callCauses]: [number[], number[], Cause[]] = [[], [], []]
  const roster = hooks.roster ?? (plan.strictErrors ? createRoster() : undefined)
  const tracer = roster && createTracer(clock, roster)
  if (tracer) clock.timerLog = []
  const verdict = createVerdict(clock, log.actions)
  const guard = createEndlessGuard(clock, plan)
  const nextReply = hooks.nextReply ?? repliesInOrder(plan.replies)
  const exchanges = createExchanges(clock, { nextReply, mayFail })
  const activity = { clock, actions: log.actions, exchanges: exchanges.all }
  const surroundings = createSurroundings({
    clock,
    verdict,
    exchanges,
    recording: plan.recording,
    onCall(call) {
      calls.push(call)
      callCauses.push(clock.context.cause)
      onCall?.(call)
    },
  })
  let { untilMs } = plan
  let store: VirtualStore<State>
  let outcome: Outcome<State>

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
      onAction,
      tracer,
      showState,
    })
    scheduleInput(0, clock.nextId())
  }

  function onAction(): void {
    actionSteps.push(clock.steps)
    actionInputs.push(clock.context.cause.input)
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
    const hidden = verdict.failure ? undefined : tracer?.hiddenError(exchanges.all)
    if (hidden)
      verdict.threw(hidden.epic ? `the epic "${hidden.epic.name}"` : 'an epic', hidden.error)
    if (hooks.afterStep?.(activity)) {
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
    const running = [...clock.epicTimers().map(describeTimer), ...pendingCalls().map(describeCall)]
    verdict.fail('endless', problem + section('Still running', running))
  }

  function stop(): void {
    clock.scheduler.frame = untilMs ?? clock.scheduler.frame
    const timers = clock.epicTimers()
    const run = toRun({
      log,
      calls: calls.map(asItStands),
      requests: surroundings.server.requests(),
      timers,
      endedAt: clock.scheduler.frame,
    })
    outcome = {
      run,
      timers,
      actionSteps,
      actionInputs,
      callCauses,
      trace: tracer?.trace ?? NO_TRACE,
      timerLog: [...(clock.timerLog ?? [])],
      routes: surroundings.givenRoutes(),
      passedOn: surroundings.server.passedOn,
      hung: surroundings.playback?.hung ?? [],
      lastStep: clock.steps,
      leaks: [],
      exchanges: exchanges.all.map(asItStands),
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

  function finish(): Outcome<State> {
    const leaks = plan.allowLeaks
      ? undefined
      : describeLeaks(store.subscriptions, pendingCalls(), clock.epicTimers())
    if (leaks) {
      verdict.fail('leak', leaks)
      const causes = callCauses.filter((_, index) => calls[index]!.outcome === 'pending')
      outcome.leaks = [
        ...[...store.subscriptions, ...clock.epicTimers()].map(({ cause }) => cause),
        ...causes,
      ]
    }
    return Object.assign(outcome, { failure: verdict.failure })
  }

  function pendingCalls(): Call[] {
    return calls.filter(({ outcome }) => outcome === 'pending')
  }

  return { verdict, surroundings, start, step, stop, finish, abortRequests: exchanges.abortAll }
}

/** The teardown is about to cancel whatever is pending. */
function asItStands<Request extends Pick<Call, 'outcome'>>(request: Request): Request {
  return request.outcome === 'pending' ? { ...request } : request
}

import { merge } from 'rxjs'
import { checkTrigger } from '../actions/checkTrigger.ts'
import type { Trigger } from '../actions/types.ts'
import type { NoInfer } from '../compat/types.ts'
import { checkDuration } from '../feature/checkOption.ts'
import { checkShapes } from '../feature/checkShapes.ts'
import { featureEpic } from '../feature/featureEpic.ts'
import { resolveFeature, type FeatureOptions } from '../feature/resolveFeature.ts'
import type { Feature, RootState } from '../feature/types.ts'
import type { Reply } from '../request/firstAnswer.ts'
import type { RequestContext } from '../request/sendRequest.ts'
import { asWritten } from './asWritten.ts'
import { followArg } from './followArg.ts'
import { pollerActions, type PollerActions } from './pollerActions.ts'
import { pollerEpic } from './pollerEpic.ts'
import { pollerReducer } from './pollerReducer.ts'
import type { Poll, PollEntry, PollerState, PollKey, PollRun } from './types.ts'

/** The rest after a 304 that comes before any value, when `intervalMs` has nothing to go by. */
const DEFAULT_REST_MS = 1000

export interface PollerOptions<
  Name extends string,
  Arg,
  Value,
  State,
  Dependencies,
> extends FeatureOptions<Name, PollerState<Arg, Value>, State> {
  fetch: (arg: Arg, context: RequestContext<State, Dependencies>) => Reply<Value>
  /** The rest between an answer and the next fetch. */
  intervalMs: number | ((last: NoInfer<Value>) => number)
  /** Polls with different keys run side by side. Without it there is one poll. */
  getKey?: (arg: Arg) => PollKey
  /** Polls for as long as this gives a value, and begins again when that changes. */
  selectArg?: (state: State) => NoInfer<Arg> | null | undefined
  /** The poll is `done` with the first value that meets this. */
  until?: (value: NoInfer<Value>) => boolean
  /** The poll is `failed` if it is not done this long after its start, pauses included. */
  deadlineMs?: number
  /** Begins every live poll again, with its last `arg`. */
  restartOn?: Trigger
  /** Default: true. */
  pauseWhenHidden?: boolean
  /** Default: true. */
  pauseWhenOffline?: boolean
}

export interface PollerSelectors<Value, Root, Arg = unknown> {
  /** The same object until the poll changes, so it is safe in `useSelector`. */
  selectPoll: (state: Root, key?: PollKey) => Poll<Value>
  /** The `arg` that the poll was last started with. */
  selectPolledArg: (state: Root, key?: PollKey) => Arg | undefined
}

export type Poller<Name extends string, Arg, Value, State, Dependencies> = Feature<
  Name,
  PollerState<Arg, Value>,
  PollerActions<Arg, Value>,
  PollerSelectors<Value, RootState<Name, PollerState<Arg, Value>, State>, Arg>,
  State,
  Dependencies
> & {
  /** The option, as it was given. */
  getKey?: (arg: Arg) => PollKey
}

/**
 * Polling that restarts on each trigger, never overlaps, backs off, and pauses with the page.
 *
 * @example
 * const orders = createPoller({
 *   name: 'orders',
 *   fetch: (id: string) => fetchJson<Order>(`/api/orders/${id}`),
 *   getKey: (id) => id,
 *   intervalMs: 2000,
 *   until: (order) => order.ready,
 * })
 * store.dispatch(orders.actions.started('A17'))
 */
export function createPoller<
  Name extends string,
  Value,
  Arg = void,
  State = unknown,
  Dependencies = unknown,
>(
  options: PollerOptions<Name, Arg, Value, State, Dependencies>,
): Poller<Name, Arg, Value, State, Dependencies> {
  if (process.env.NODE_ENV !== 'production') {
    checkShapes(options, { required: ['fetch'], optional: ['getKey', 'selectArg', 'until'] })
  }
  const { name, getKey, selectArg, until, deadlineMs } = options
  const initialState: PollerState<Arg, Value> = {}
  const feature = resolveFeature(options, initialState, Infinity)
  const idle: Poll<Value> = { status: 'idle' }

  // The prefix makes any string a good key, `__proto__` and `constructor` included.
  const slotOf = (key?: PollKey): string => (getKey && key != null ? `poll:${key}` : 'poll')
  const selectPoll = (state: unknown, key?: PollKey): Poll<Value> =>
    feature.selectSlice(state)[slotOf(key)]?.poll ?? idle

  const settings = {
    ...feature,
    initialState,
    slotOf,
    selectPoll,
    actions: pollerActions<Arg, Value>(name),
    fetch: options.fetch,
    intervalMsAfter: resolveInterval(options.intervalMs),
    getKey: (arg: Arg) => (getKey ? getKey(asWritten(arg)) : name),
    until: until ?? (() => false),
    deadlineMs: deadlineMs === undefined ? undefined : checkDuration('deadlineMs', deadlineMs),
    restartOn: checkTrigger('restartOn', options.restartOn),
    pauseWhenHidden: options.pauseWhenHidden ?? true,
    pauseWhenOffline: options.pauseWhenOffline ?? true,
  }

  const epics = [pollerEpic(settings)]
  if (selectArg) epics.push(followArg(selectArg, settings))

  return {
    name,
    reducerPath: name,
    reducer: pollerReducer(settings),
    actions: settings.actions,
    selectors: {
      selectPoll,
      selectPolledArg: (state, key) => feature.selectSlice(state)[slotOf(key)]?.arg,
    },
    getKey,
    epic: featureEpic(
      name,
      (...args) => merge(...epics.map((epic) => epic(...args))),
      (state) => Object.values(feature.selectSlice(state)).some(awaitsFirstAnswer),
    ),
  }
}

function resolveInterval<Value>(
  intervalMs: number | ((last: Value) => number),
): (report: PollRun<unknown> | { value: Value }) => number {
  if (typeof intervalMs === 'function')
    return (report) =>
      'value' in report ? checkDuration('intervalMs', intervalMs(report.value)) : DEFAULT_REST_MS
  checkDuration('intervalMs', intervalMs)
  return () => intervalMs
}

function awaitsFirstAnswer({ run, poll }: PollEntry<unknown, unknown>): boolean {
  return run !== undefined && !('data' in poll)
}

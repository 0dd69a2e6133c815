import type { Action } from 'redux'
import type { StateObservable } from 'redux-observable'
import type { ObservableInput } from 'rxjs'
import type { TimeOptions } from '../clock/createTime.ts'
import type { UnknownAction } from '@epickit/probe/values/actions.ts'
import type { ActionStream, NotInferred, Unchecked } from '../compat/types.ts'
import type { Network, SentRequest } from '../network/types.ts'
import type { Reply } from '../stubs/createRequestLog.ts'
import type { Tools } from '../stubs/createTools.ts'
import type { Recording } from '@epickit/probe/recording/types.ts'
import type { Call } from '@epickit/probe/calls/Call.ts'

/** Values in time: `[ms, value]` pairs, or marbles in which each character is a millisecond. */
export type Timeline<Value> =
  | readonly (readonly [ms: number, value: Value])[]
  | { marbles: string; values?: Record<string, Value> }

/**
 * The state's type comes from the reducer. TypeScript checks the epic once before it has looked at
 * a reducer made in place, as by `combineSlices(…)`, and at that point any epic has to pass.
 */
type Known<State> = unknown extends State ? Unchecked : State

type AnyMiddleware = (api: never) => unknown

/** An action, or with `middleware` whatever that takes, such as a thunk. */
export type Dispatchable =
  | Action
  | UnknownAction
  | ((dispatch: never, getState: never, extra: never) => unknown)
  | PromiseLike<unknown>
  | readonly unknown[]

/** Only its result tells the state: Redux 5 lets a reducer take a preloaded state of another type. */
type ReducerOf<State, Reduced> = (state: Unchecked, action: Reduced) => State

/** Each may have an action union of its own. */
type Reducers<State> = { [Key in keyof State]: ReducerOf<State[Key], Unchecked> }

/** What is under test. The runs, the explorers and `audit` all take it. */
interface Subject<State, Input extends Action, Reduced extends Action> {
  /** Any epic. Its `dependencies` are not type-checked, so a test stubs only what it needs. */
  epic: (
    action$: ActionStream<Input>,
    state$: StateObservable<Known<NotInferred<State>>>,
    dependencies: never,
  ) => ObservableInput<unknown>
  /** A reducer, or an object of them. */
  reducer: ReducerOf<State, Reduced> | Reducers<State>
  preloadedState?: Partial<NotInferred<State>>
  /** An object, or a function that makes one. Each function in it is recorded as a stub. */
  dependencies?: ((tools: Tools) => unknown) | object
  /** Answers `fetch` and `XMLHttpRequest`. A request that it does not answer fails the run. */
  network?: Network
  /** Gives the first state and the date, and the replies for which there is no route or dependency. */
  recording?: Recording
  /** The app's other middleware, which goes before the epics'. Or a function that makes the list. */
  middleware?: readonly AnyMiddleware[] | (() => readonly AnyMiddleware[])
  /** Whether a request may fail if its route or `respond` does not say. Default: only in `audit`. */
  mayFail?: boolean
  /** Turns off the check for work that outlives the teardown. */
  allowLeaks?: boolean
  /** An epic's error fails the run even if the root catches it, and restarts. Default: only in `audit`. */
  strictErrors?: boolean
  /** Checked after every action. Returning false or throwing fails the run. */
  invariant?: (state: NotInferred<State>, action: UnknownAction) => boolean | void
  /** Checked at the end. Returning false or throwing fails the run. */
  settled?: (state: NotInferred<State>, run: Run<NotInferred<State>>) => boolean | void
  /** The last millisecond to run. Default: until nothing is left to happen. */
  untilMs?: number
  /** How many actions or timers count as endless. Default: 10,000. */
  maxSteps?: number
}

export interface Scenario<
  State = unknown,
  Input extends Action = UnknownAction,
  Reduced extends Action = UnknownAction,
>
  extends Subject<State, Input, Reduced>, TimeOptions {
  /** The actions to dispatch. */
  input?: Timeline<Dispatchable>
  /** How each request to `network` or `respond` goes, in order. The last one repeats. */
  replies?: readonly Reply[]
}

export interface LoggedAction {
  at: number
  action: UnknownAction
  /** With `middleware`, what an input leads to at once is `input`, and whatever comes later `epic`. */
  from: 'input' | 'epic'
}

export interface Run<State = unknown> {
  /** Every action, in the order in which the reducer saw them. */
  actions: LoggedAction[]
  /** The state at the end. */
  state: State
  /** The first state, then the state after each action. */
  states: { at: number; state: State }[]
  /** The state once everything due at `ms` had happened. */
  stateAt: (ms: number) => State
  /** The epic's timers just before its teardown. */
  pendingTimers: { dueAt: number }[]
  /** Every use of the dependencies, as it stood just before the teardown. */
  calls: Call[]
  /** The calls to one dependency, named by its path: `'api.search'`. */
  callsTo: (name: string) => Call[]
  /** Every `fetch` and `XMLHttpRequest` that `network` took, as it stood then too. */
  requests: SentRequest[]
  /** `untilMs`, or without it the time of the last thing that happened. */
  endedAt: number
}

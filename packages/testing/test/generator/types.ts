import type { Epic } from 'redux-observable'
import type { DoubtKind, FindingKind, Routes, Tools } from '../../src/index.ts'
import type { Choices } from './createChoices.ts'
import type { Names } from './chooseNames.ts'
import type { Status } from './chooseStatus.ts'

export type Params = Record<string, string>
export type Slice = Record<string, any>
export type State = Record<string, Slice>

export type Action = {
  type: string
  payload?: any
  /** `arg` is the payload of the input that led to this action. */
  meta?: { arg?: any; requestId?: string; at?: number }
}

/** An entry of an audit's `actions`. */
export type Input = Action | ((state: State) => Action | undefined)

/** For each type of action, the values of a slice that it changes. */
export type Cases = Record<string, (slice: Slice, action: Action) => Slice>

/** One operation of the server. HTTP clients reach it by `method` and `path`, and stubs by `name`. */
export interface Endpoint {
  method: string
  path: string
  name: string
  /** What the program tells the audit, if anything. */
  isWrite?: boolean
  afterMs?: number
  answer: (params: Params) => unknown
}

export interface ActionTypes {
  requested: string
  started: string
  succeeded: string
  failed: string
}

export type Operator = 'switchMap' | 'mergeMap' | 'concatMap' | 'exhaustMap'

/** What a program does about one type of input, as data, so that any library of effects can run it. */
export interface Effect {
  types: ActionTypes
  /** Without one, the effect succeeds at once, as a ticker does. */
  endpoint?: Endpoint
  /** What becomes of an input while an earlier one is under way. */
  operator: Operator
  writes?: boolean
  /** Runs once as the app starts, and waits for no input. */
  runsAtStart?: boolean
  accepts?: (payload: any) => boolean
  /** Waits for a pause in the inputs. An input leaves a request that is under way alone. */
  debounceMs?: number
  /** Waits before sending. Under `switchMap`, an input cancels the wait and the request alike. */
  delayMs?: number
  everyMs?: number
  cancelledBy?: string
  /** The request's parameters. Default: the input's payload. */
  paramsOf?: (payload: any, state: State) => Params
  /** The success's payload, given the state as it was at sending. Default: the reply. */
  resultOf?: (params: Params, stateAtSending: State) => unknown
  /** Default: `reported`, by an action. */
  failure?: 'reported' | 'swallowed' | 'uncaught' | 'endsEffect'
}

/** A slice of the state, with its effects and the inputs that a user has for it. */
export interface Feature {
  key: string
  initial: Slice
  cases: Cases
  effects: Effect[]
  inputs: Input[]
}

export interface Bug {
  kind: FindingKind
  /** A second kind that is as true of this bug. */
  otherKind?: FindingKind
  /** The finding's `paths` must hold this one, or one inside it. */
  path?: string
  /** The doubt that will do, where only a guess from a name could make it a finding. */
  doubt?: DoubtKind
}

export interface FlowTools {
  choices: Choices
  names: Names
  status: Status
  /** Chooses one of the flow's designs: one with a `bug` if the flow is to have a slip of its own. */
  chooseDesign: <Design extends { bug?: Bug }>(designs: Record<string, Design>) => Design
}

/** A feature that is correct, unless it has a `bug`. It `needsIds` if its reducer goes by request ids. */
export type Flow = (tools: FlowTools) => Feature & { bug?: Bug; needsIds?: boolean }

export interface Program {
  /** For `audit`. */
  options: {
    epic: Epic<Action, Action, State, any>
    reducer: (state: State | undefined, action: Action) => State
    actions: Input[]
    network: Routes
    dependencies: (tools: Tools) => unknown
  }
  description: string
  /** The planted bug. A correct program has none. */
  bug?: Bug
  /** The flow's own feature and its flag, for checks that do not use the audit. */
  feature: Feature
  isBusy: (state: State) => boolean
}

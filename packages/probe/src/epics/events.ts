import type { UnknownAction } from '../values/actions.ts'
import type { Call } from '../calls/Call.ts'
import type { HttpRequest } from '../wire/Wire.ts'

/** Whose work something was, as far as can be told. */
export interface Origin {
  /** Known under `createRootEpic` and `combineEpics`. */
  epic?: string
  /** The last action that the epic took notice of. */
  heard?: UnknownAction
}

export interface ActionEvent extends Origin {
  kind: 'action'
  at: number
  action: UnknownAction
  from: 'input' | 'epic'
  before: unknown
  after: unknown
  /** The request whose reply the epic was handling as it emitted this. */
  request?: RequestEvent
  /** An epic that acted on this, or failing that one that listened for it. */
  heardBy?: string
}

/** A dependency's `call` or an `http` request. The object changes as the request goes on. */
export interface RequestEvent extends Origin {
  kind: 'request'
  at: number
  endedAt?: number
  outcome: Call['outcome']
  call?: Call
  http?: HttpRequest
  /** Absent if a component or a thunk may have sent it. */
  sender?: 'epic' | 'dependency'
}

/** An RxJS timer that an epic set. The object changes as it ends. */
export interface WaitEvent extends Origin {
  kind: 'wait'
  at: number
  delayMs: number
  endedAt?: number
  wasCancelled?: boolean
  /** Known once its timer has fired and gone on. */
  repeats?: boolean
  /** The action, the state or the reply that the epic was handling as it began to wait. */
  after?: UnknownAction
  isNewState?: boolean
  request?: RequestEvent
}

export interface FaultEvent extends Origin {
  /** `stop`: the epic has failed for good. With no name, all of them have. */
  kind: 'error' | 'restart' | 'stop'
  at: number
  error?: unknown
}

export type CapturedEvent = ActionEvent | RequestEvent | WaitEvent | FaultEvent

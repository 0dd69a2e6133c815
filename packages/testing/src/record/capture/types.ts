import type { UnknownAction } from '../../compat/actions.ts'
import type { Call } from '../../stubs/watchCalls.ts'

/** Whose work something was, as far as can be told. */
export interface Origin {
  /** Known under a root epic that names its children. */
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

/** A request by `fetch` or `XMLHttpRequest`. Bodies are kept only if they are text. */
export interface Exchange {
  method: string
  url: string
  headers: Record<string, string>
  body?: string
  response?: { status: number; headers: Record<string, string>; body?: string }
}

/** A dependency's `call` or an `http` exchange. The object changes as the request goes on. */
export interface RequestEvent extends Origin {
  kind: 'request'
  at: number
  endedAt?: number
  outcome: Call['outcome']
  call?: Call
  http?: Exchange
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
  /** The action or the reply that the epic was handling as it began to wait. */
  after?: UnknownAction
  request?: RequestEvent
}

export interface FaultEvent extends Origin {
  /** `stop`: the epic has failed for good. With no name, all of them have. */
  kind: 'error' | 'restart' | 'stop'
  at: number
  error?: unknown
}

export type CapturedEvent = ActionEvent | RequestEvent | WaitEvent | FaultEvent

/** Stands between the page and the network, to delay or fail requests that are being watched. */
export interface Detour {
  fetch: (http: Exchange, send: () => Promise<Response>, signal?: AbortSignal) => Promise<Response>
  xhr: (http: Exchange, send: () => void, xhr: XMLHttpRequest) => void
}

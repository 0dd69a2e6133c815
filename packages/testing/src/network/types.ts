import type { Unchecked } from '../compat/types.ts'
import type { Tools } from '../stubs/createTools.ts'
import type { Call } from '@epickit/probe/calls/Call.ts'

/** What a route's handler is given, as the request is sent. */
export interface RouteRequest {
  method: string
  /** As the app gave it. */
  url: string
  path: string
  /** What the route's `:names` matched. */
  params: Record<string, string>
  /** The last value of each name. `searchParams` has them all. */
  query: Record<string, string>
  searchParams: URLSearchParams
  /** By lower-case name. */
  headers: Record<string, string>
  /** JSON and URL-encoded forms are parsed, a repeated field into a list. Anything else is as it was sent. */
  body: Unchecked
}

export interface HttpAnswer {
  /** Default: 200. */
  status?: number
  headers?: Record<string, string>
  /** Text, bytes, a Blob, `URLSearchParams`, or else JSON. What JSON would lose, such as a stream, is refused. */
  body?: unknown
}

export interface RouteAnswer extends HttpAnswer {
  /** Lets `replies` and the explorers fail the request. */
  mayFail?: boolean
  /** What the server then says. Default: nothing, as when the connection drops. */
  failure?: HttpAnswer
  /** Whether `audit` should mind its being cancelled. Default: by its method and path. */
  isWrite?: boolean
  /** A latency of its own, in place of an entry of `replies`. `Infinity` is no answer at all. */
  afterMs?: number
  /** The connection drops, whatever `replies` say. */
  networkError?: boolean
}

/** By method and path, such as `'GET /api/items/:id'`. A `*` stands for any method or any text. */
export type Routes = Record<string, RouteAnswer | ((request: RouteRequest) => RouteAnswer | void)>

/** Marks a table of routes that plays a recording back. */
export const IS_REPLAY = Symbol.for('epickit.isReplay')

/** A table of routes, or a function that makes one for each run. */
export type Network = Routes | ((tools: Tools) => Routes)

/** A `fetch` or an `XMLHttpRequest`. */
export interface SentRequest extends Pick<RouteRequest, 'method' | 'url' | 'body'> {
  startedAt: number
  /** Undefined while the request is pending. */
  endedAt?: number
  /** `failed`: a dropped connection, or a status of 400 or more. `cancelled`: aborted. */
  outcome: Call['outcome']
}

/** A request as a client hands it to the server. */
export interface Outgoing extends Pick<RouteRequest, 'method' | 'url' | 'headers'> {
  body: unknown
}

/** An answer as it reaches a client. */
export interface Incoming {
  url: string
  status: number
  statusText: string
  headers: Record<string, string>
  body: string | Uint8Array
  isRedirected?: boolean
}

import type { UnknownAction } from '../compat/actions.ts'
import type { Call } from '../stubs/watchCalls.ts'

/** One call, with its times counted from `at`. A time of 0 means during the call itself. */
export interface RecordedCall {
  args: unknown[]
  at: number
  returns: Call['returns']
  replies: [afterMs: number, value: unknown][]
  outcome: Call['outcome']
  endedAfterMs?: number
  error?: unknown
}

/** By path: a function's calls, an Observable's subscriptions, or a piece of data. */
export type RecordedDependencies = Record<
  string,
  { calls: RecordedCall[] } | { subscriptions: RecordedCall[] } | { data: unknown }
>

/** What an epic went through, as data with the secrets taken out. */
export interface Recording {
  startDate: number
  preloadedState: unknown
  input: [ms: number, action: UnknownAction][]
  dependencies: RecordedDependencies
  untilMs: number
  /** The state at the end. */
  state: unknown
}

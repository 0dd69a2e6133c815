import type { UnknownAction } from '../values/actions.ts'
import type { Call } from '../calls/Call.ts'

/** One call, with its times counted from `at`. A time of 0 means during the call itself. */
export interface RecordedCall {
  args: unknown[]
  at: number
  returns: Call['returns']
  replies: [afterMs: number, value: unknown][]
  outcome: Call['outcome']
  endedAfterMs?: number
  error?: unknown
  /** The page may have made it, on a client that it shares with the epics, so a replay need not. */
  isOptional?: boolean
}

/**
 * By path: a function's calls, an Observable's subscriptions, or a piece of data. `getDb().get` is a
 * method of what `getDb` returned, and its calls' `args` begin with those of `getDb`.
 */
export type RecordedDependencies = Record<
  string,
  { calls: RecordedCall[] } | { subscriptions: RecordedCall[] } | { data: unknown }
>

/** One request that went straight to `fetch` or `XMLHttpRequest`. JSON bodies are parsed. */
export interface RecordedRequest {
  method: string
  url: string
  /** Absent if there was none, or if it was not text. It then matches any. */
  body?: unknown
  at: number
  /** `failed`: no reply came. A 500 is `answered`. */
  outcome: Call['outcome']
  endedAfterMs?: number
  reply?: { status: number; headers: Record<string, string>; body?: unknown }
  /** A component or a thunk may have sent it, so a replay need not. */
  isOptional?: boolean
}

/** Something that the app made use of, and that a replay will not have. */
export interface Unrecorded {
  kind: 'random' | 'page' | 'imported' | 'ignoredAction'
  /** Such as `crypto.randomUUID`, `document.querySelector`, or an action's type. */
  what: string
  /** Such as `the epic "search"`, or `a reducer`. */
  by: string
}

/** What an epic went through, as data with the secrets taken out. */
export interface Recording {
  startDate: number
  preloadedState: unknown
  input: [ms: number, action: UnknownAction][]
  dependencies: RecordedDependencies
  requests: RecordedRequest[]
  /** When each epic that was added to its root later on began. */
  lateStarts: Record<string, number>
  /** Whether an epic emitted a thunk or the like, whose own actions then count as input. */
  hasNonActions: boolean
  untilMs: number
  /** The state at the end. */
  state: unknown
  /** The dependencies that were looked for and were not there. `*` is all that are not recorded. */
  absent?: string[]
  /** How many actions of each type the epics emitted. */
  emitted?: Record<string, number>
  /** The parts of the state that `ignoreActions`' inputs changed. */
  ignoredPaths?: string[][]
  /** What epics and reducers got from `Math.random`. */
  randomNumbers?: [ms: number, value: number][]
  unrecorded?: Unrecorded[]
  /** Whether the visit went on after the recording had ended. */
  isFull?: boolean
}

import type { Failure } from '../request/RequestError.ts'

export type PollStatus = 'idle' | 'polling' | 'retrying' | 'paused' | 'done' | 'stopped' | 'failed'

export type PollKey = string | number

export interface Poll<Value> {
  status: PollStatus
  /** The last answer. It outlasts failures and `stopped`. */
  data?: Value
  /** The last failure, until an answer comes. */
  error?: Failure
}

export interface PollEntry<Arg, Value> {
  arg: Arg
  poll: Poll<Value>
  /** Present while the poll is live. A new object here is the epic's cue to start again. */
  run?: PollRun<Arg>
}

export interface PollRun<Arg> {
  key: PollKey
  arg: Arg
}

/** The polls by `slotOf` their key. */
export type PollerState<Arg, Value> = Record<string, PollEntry<Arg, Value>>

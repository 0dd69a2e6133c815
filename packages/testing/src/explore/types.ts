import type { Action } from 'redux'
import type { UnknownAction } from '@epickit/probe/values/actions.ts'
import type { NotInferred } from '../compat/types.ts'
import type { Dispatchable, Scenario } from '../run/types.ts'

/** Gives an action, or nothing while no user could do that. */
export type GuardedAction<State> = (state: State) => Dispatchable | undefined | null | false

export interface Exploration<
  State = unknown,
  Input extends Action = UnknownAction,
  Reduced extends Action = UnknownAction,
> extends Omit<Scenario<State, Input, Reduced>, 'randomSeed'> {
  /** What may be dispatched: in any order, any number of times, at any time. */
  actions: readonly (Action | UnknownAction | GuardedAction<NotInferred<State>>)[]
  /** A set-up, the same in each schedule. The drawn actions begin once its requests are answered. */
  input?: Scenario['input']
  /** How the set-up's requests go. */
  replies?: Scenario['replies']
  /** How many schedules to try. Default: 1,000. */
  runs?: number
  /** Default: a new one each time, and for `audit` 1. */
  seed?: number
  /** The most drawn actions in one schedule. Default: 10, and for `audit` 5. */
  maxActions?: number
  /**
   * When each run ends. Actions come in its first half, and a reply takes a third at most.
   * Default: a minute after the last action, or ten of the epic's longest timer if that is more.
   */
  untilMs?: number
  /** No new schedule is drawn after this much real time. */
  timeLimitMs?: number
  /** Aborting it stops the search before its next run, which then throws the signal's reason. */
  signal?: AbortSignal
  /** Called after every 100 schedules, and the last. Default: a line on stderr every 10 seconds. */
  onProgress?: (progress: Progress) => void
}

export interface Progress {
  /** How many schedules have been tried, of `total`. */
  runs: number
  total: number
  elapsedMs: number
}

/** What the schedules came to, taken together. */
export interface Coverage {
  /** The types of the actions that came from `input` and `actions`. */
  dispatched: string[]
  /** The types of the rest. */
  emitted: string[]
  answered: number
  failed: number
  cancelled: number
  /** Calls whose reply came after that of a later call. */
  overtaken: number
  /** The indexes in `actions` of the functions that never gave an action. */
  neverPossible: number[]
}

export interface Explored {
  /** How many schedules were tried: fewer than were asked for, if time ran out. */
  runs: number
  seed: number
  coverage: Coverage
}

import { checkTrigger } from '../actions/checkTrigger.ts'
import type { ActionPattern, Trigger } from '../actions/types.ts'
import type { NoInfer } from '../compat/types.ts'
import type { RetryPolicy } from '../request/backoffMs.ts'
import { resolveRetry } from '../request/backoffMs.ts'
import type { Failure } from '../request/RequestError.ts'
import type { RequestPolicy } from '../request/sendRequest.ts'
import { toFailure } from '../request/toFailure.ts'
import { checkDuration } from './checkOption.ts'

/** The options that the three factories share. */
export interface FeatureOptions<Name extends string, Slice, State> {
  /** The prefix of the feature's actions, and the key of its state. */
  name: Name
  /** Where the feature's state is, if not at `state[name]`. */
  selectState?: (state: State) => NoInfer<Slice> | undefined
  /** The limit on one attempt, body included. Default: 10,000. */
  timeoutMs?: number
  /** How a failed request is retried, or `false` for not at all. */
  retry?: Partial<RetryPolicy> | false
  /** Turns what the request function threw into a failure, in place of the exported `toFailure`. */
  toFailure?: (error: unknown) => Failure
  /** Cancels all work and returns to the initial state. */
  resetOn?: Trigger
}

export interface FeatureSettings<Slice> extends RequestPolicy {
  resetOn: readonly ActionPattern[]
  /** A lazily added reducer has no state until the next action. */
  selectSlice: (state: unknown) => Slice
  /** For an epic that has seen an action, when missing state can only be a mistake in set-up. */
  checkMounted: (state: unknown) => void
}

/** Checks the shared options and fills in their defaults. */
export function resolveFeature<Slice, State>(
  options: FeatureOptions<string, Slice, State>,
  initialState: Slice,
  defaultRetries: number,
): FeatureSettings<Slice> {
  const { name, timeoutMs = 10_000 } = options
  const atName = (state: unknown): Slice | undefined =>
    (state as Record<string, Slice> | undefined)?.[name]
  const find = (options.selectState ?? atName) as typeof atName

  return {
    timeoutMs: checkDuration('timeoutMs', timeoutMs),
    retry: resolveRetry(options.retry, defaultRetries),
    toFailure: (error) => options.toFailure?.(error) ?? toFailure(error),
    resetOn: checkTrigger('resetOn', options.resetOn),
    selectSlice: (state) => find(state) ?? initialState,
    checkMounted(state) {
      if (process.env.NODE_ENV === 'production' || find(state)) return
      throw new Error(`The state of "${name}" is missing: add its reducer, or pass selectState.`)
    },
  }
}

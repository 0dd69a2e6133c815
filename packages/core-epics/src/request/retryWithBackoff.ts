import { endWith, retry, throwError, type MonoTypeOperatorFunction } from 'rxjs'
import { checkFunction, checkPolicy, refuse } from '../feature/checkOption.ts'
import { backoffMs, resolveRetry, type RetryPolicy } from './backoffMs.ts'
import { toFailure } from './toFailure.ts'
import { wait } from './wait.ts'

interface BackoffOptions extends Partial<RetryPolicy> {
  /** Whether a value starts the count and the backoff afresh, as a socket needs. Default: false. */
  resetOnSuccess?: boolean
  random?: () => number
}

/**
 * Subscribes again after an error that is worth retrying, with the backoff the factories use.
 * The last error is passed on as it is. `count` defaults to 2.
 *
 * @example
 * fetchJson('/api/ad').pipe(retryWithBackoff({ count: 3 }))
 */
export function retryWithBackoff<Value>(
  options: BackoffOptions = {},
): MonoTypeOperatorFunction<Value> {
  const policy = resolveRetry(checkPolicy('retry', options) ?? false, 2)
  if (policy.when != null) checkFunction('when', policy.when)
  const random = checkFunction('random', options.random ?? (() => Math.random()))
  const resetOnSuccess = options.resetOnSuccess ?? false
  if (typeof resetOnSuccess !== 'boolean') refuse('resetOnSuccess', 'a boolean', resetOnSuccess)
  return retry({
    resetOnSuccess,
    delay(error: unknown, failures) {
      const waitMs = backoffMs(policy, toFailure(error), failures - 1, random)
      return waitMs === undefined ? throwError(() => error) : wait(waitMs).pipe(endWith(null))
    },
  })
}

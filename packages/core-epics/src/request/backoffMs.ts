import { checkCount, checkDuration } from '../feature/checkOption.ts'
import type { Failure } from './RequestError.ts'

export interface RetryPolicy {
  /** How many retries may follow the first attempt. `Infinity` is allowed. */
  count: number
  /** The longest wait before the first retry. It doubles with each one. Default: 1,000. */
  baseMs: number
  /** Where the doubling stops. Default: 30,000. */
  maxMs: number
  /** Whether a failure is worth retrying, in place of the usual rule. */
  when?: (failure: Failure) => boolean
}

/** How long to wait before retry `n` (from 0), or `undefined` if there is to be none. */
export function backoffMs(
  { count, baseMs, maxMs, when }: RetryPolicy,
  failure: Failure,
  n: number,
  random: () => number,
): number | undefined {
  if (n >= count || !(when ?? isWorthRetrying)(failure)) return undefined
  // 2 ** 1024 is Infinity, which a `baseMs` of 0 would turn into NaN.
  const ceilingMs = Math.min(maxMs, baseMs * 2 ** Math.min(n, 1023))
  return Math.max(ceilingMs * (0.5 + random() / 2), failure.retryAfterMs ?? 0)
}

function isWorthRetrying({ kind, status, permanent }: Failure): boolean {
  if (permanent) return false
  if (status === undefined) return kind !== 'parse'
  return status >= 500 || status === 408 || status === 429
}

export function resolveRetry(
  retry: Partial<RetryPolicy> | false = {},
  defaultCount: number,
): RetryPolicy {
  const { count = defaultCount, baseMs = 1000, maxMs = 30_000, when } = retry || { count: 0 }
  return {
    count: count === Infinity ? count : checkCount('retry.count', count),
    baseMs: checkDuration('retry.baseMs', baseMs),
    maxMs: checkDuration('retry.maxMs', maxMs),
    when,
  }
}

import { deadline, retryWithBackoff, type Environment } from '@epickit/core-epics'
import { pipe, type MonoTypeOperatorFunction } from 'rxjs'

const ATTEMPT_MS = 10_000

/** Gives a hand-written epic's request what the factories give theirs: a time limit and backoff. */
export function withRetries<Value>(
  { random }: Environment,
  count = 2,
): MonoTypeOperatorFunction<Value> {
  // In this order, each attempt gets the whole time limit.
  return pipe(deadline(ATTEMPT_MS), retryWithBackoff({ count, random }))
}

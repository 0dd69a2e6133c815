import { catchError, concat, EMPTY, expand, identity, map, of, type Observable } from 'rxjs'
import { backoffMs, type RetryPolicy } from './backoffMs.ts'
import { firstAnswer, type Reply } from './firstAnswer.ts'
import { limitTo } from './limitTo.ts'
import type { Failure } from './RequestError.ts'
import { toFailure } from './toFailure.ts'
import { wait } from './wait.ts'
import { withErrorBody } from './withErrorBody.ts'

/** The last argument of every request function. */
export interface RequestContext<State = unknown, Dependencies = unknown> {
  /** Aborted when the request is cancelled or times out. */
  signal: AbortSignal
  /** The store's state as the request is made. */
  state: State
  /** The epic middleware's `dependencies`. */
  dependencies: Dependencies
}

export interface RequestPolicy {
  timeoutMs: number
  retry: RetryPolicy
  toFailure: (error: unknown) => Failure
}

interface RequestOptions<Value> extends RequestPolicy {
  random: () => number
  /** Each attempt waits for this to complete. */
  before$?: Observable<never>
  /** Tidies an answer, or throws to make it a failure. */
  check?: (value: Value) => Value
  /** Completes when it is time for the retry. */
  backOff?: (waitMs: number, error: Failure) => Observable<never>
  /** A longer `Retry-After` is a failure at once. */
  patienceMs?: number
}

/** How long a person may be left in front of a spinner. */
const PATIENCE_MS = 60_000

export type Outcome<Value> =
  | { kind: 'retrying'; error: Failure; waitMs: number }
  | { kind: 'answered'; value: Value }
  | { kind: 'failed'; error: Failure }

/** Emits `retrying` any number of times, then `answered` or `failed`. It never errors. */
export function sendRequest<Value>(
  call: (signal: AbortSignal) => Reply<Value> | Value,
  options: RequestOptions<Value>,
): Observable<Outcome<Value>> {
  const { timeoutMs, retry, random, before$ = EMPTY, check = identity } = options
  const { backOff = wait, patienceMs = PATIENCE_MS } = options
  const answer$ = concat(before$, firstAnswer(call).pipe(limitTo(timeoutMs)))

  // `expand` rather than `retry`, which could not announce its waits.
  return attempt(0).pipe(
    expand((outcome, index) =>
      outcome.kind === 'retrying'
        ? concat(backOff(outcome.waitMs, outcome.error), attempt(index + 1))
        : EMPTY,
    ),
    // The app's own `toFailure` or `retry.when` has thrown.
    catchError((thrown: unknown) => of({ kind: 'failed', error: toFailure(thrown) } as const)),
  )

  function attempt(n: number): Observable<Outcome<Value>> {
    return answer$.pipe(
      map((value) => ({ kind: 'answered', value: check(value) }) as const),
      catchError((thrown: unknown) =>
        withErrorBody(thrown).pipe(map((read) => afterFailure(options.toFailure(read), n))),
      ),
    )
  }

  function afterFailure(error: Failure, n: number): Outcome<Value> {
    const isTooLong = (error.retryAfterMs ?? 0) > patienceMs
    const waitMs = isTooLong ? undefined : backoffMs(retry, error, n, random)
    return waitMs === undefined ? { kind: 'failed', error } : { kind: 'retrying', error, waitMs }
  }
}

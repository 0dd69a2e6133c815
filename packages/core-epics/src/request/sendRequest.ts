import { catchError, concat, EMPTY, expand, identity, map, of, type Observable } from 'rxjs'
import { backoffMs, type RetryPolicy } from './backoffMs.ts'
import { deadline } from './deadline.ts'
import { firstAnswer, type Reply } from './firstAnswer.ts'
import type { Failure } from './RequestError.ts'
import { toFailure } from './toFailure.ts'
import { wait } from './wait.ts'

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
}

interface RequestOptions<Value> extends RequestPolicy {
  random: () => number
  /** Each attempt waits for this to complete. */
  before$?: Observable<never>
  /** Tidies an answer, or throws to make it a failure. */
  check?: (value: Value) => Value
}

export type Outcome<Value> =
  | { kind: 'retrying'; error: Failure; waitMs: number }
  | { kind: 'answered'; value: Value }
  | { kind: 'failed'; error: Failure }

/** Emits `retrying` any number of times, then `answered` or `failed`. It never errors. */
export function sendRequest<Value>(
  call: (signal: AbortSignal) => Reply<Value> | Value,
  { timeoutMs, retry, random, before$ = EMPTY, check = identity }: RequestOptions<Value>,
): Observable<Outcome<Value>> {
  const answer$ = concat(before$, firstAnswer(call).pipe(deadline(timeoutMs)))

  function attempt(n: number): Observable<Outcome<Value>> {
    return answer$.pipe(
      map((value) => ({ kind: 'answered', value: check(value) }) as const),
      catchError((thrown: unknown) => {
        const error = toFailure(thrown)
        const waitMs = backoffMs(retry, error, n, random)
        return of<Outcome<Value>>(
          waitMs === undefined ? { kind: 'failed', error } : { kind: 'retrying', error, waitMs },
        )
      }),
    )
  }

  // `expand` rather than `retry`, which could not announce its waits.
  return attempt(0).pipe(
    expand((outcome, index) =>
      outcome.kind === 'retrying' ? concat(wait(outcome.waitMs), attempt(index + 1)) : EMPTY,
    ),
  )
}

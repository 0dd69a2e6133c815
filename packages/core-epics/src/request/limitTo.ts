import { Observable, type MonoTypeOperatorFunction } from 'rxjs'
import { RequestError } from './RequestError.ts'
import { wait } from './wait.ts'

/** Errors unless the source has completed within `limitMs`. */
export function limitTo<Value>(
  limitMs: number,
  toError: (limitMs: number) => unknown = timedOut,
): MonoTypeOperatorFunction<Value> {
  return (source$) =>
    new Observable((subscriber) => {
      // The source goes first, so that it wins a tie with the clock.
      source$.subscribe(subscriber)
      return wait(limitMs).subscribe({ complete: () => subscriber.error(toError(limitMs)) })
    })
}

export function timedOut(limitMs: number): RequestError {
  return new RequestError({ kind: 'timeout', message: `Timed out after ${limitMs} ms.` })
}

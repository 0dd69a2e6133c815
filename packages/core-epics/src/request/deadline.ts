import { asyncScheduler, Observable, TimeoutError, type MonoTypeOperatorFunction } from 'rxjs'
import { checkDuration, refuse } from '../feature/checkOption.ts'
import { wait } from './wait.ts'

/**
 * Errors with a `TimeoutError` unless the source has *completed* in time, however many values it
 * gave. A number counts from each subscription. To limit the wait for the first value, or the gap
 * between two, use RxJS's own `timeout`.
 *
 * @example
 * uploadProgress$.pipe(deadline(60_000))
 */
export function deadline<Value>(limit: number | Date): MonoTypeOperatorFunction<Value> {
  if (!(limit instanceof Date)) checkDuration('deadline', limit)
  else if (Number.isNaN(limit.getTime())) refuse('deadline', 'a valid date', limit)

  return (source$) =>
    new Observable((subscriber) => {
      const limitMs =
        limit instanceof Date ? Math.max(0, limit.getTime() - asyncScheduler.now()) : limit
      // The source goes first, so that it wins a tie with the clock.
      source$.subscribe(subscriber)
      return wait(limitMs).subscribe({ complete: () => subscriber.error(timedOut(limitMs)) })
    })
}

export function timedOut(limitMs: number): Error {
  const message = `Timed out after ${limitMs} ms.`
  return Object.assign(new TimeoutError(), { kind: 'timeout', message })
}

import { asyncScheduler, defer, TimeoutError, type MonoTypeOperatorFunction } from 'rxjs'
import { checkDuration, refuse } from '../feature/checkOption.ts'
import { limitTo, timedOut } from './limitTo.ts'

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
    defer(() => {
      const limitMs =
        limit instanceof Date ? Math.max(0, limit.getTime() - asyncScheduler.now()) : limit
      return source$.pipe(limitTo(limitMs, timeoutError))
    })
}

function timeoutError(limitMs: number): Error {
  const { kind, message } = timedOut(limitMs)
  return Object.assign(new TimeoutError(), { kind, message })
}

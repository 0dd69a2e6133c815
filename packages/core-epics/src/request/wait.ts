import { asyncScheduler, Observable } from 'rxjs'

/** A native timer set for longer than this fires at once. */
export const MAX_TIMER_MS = 2_147_483_647

/** Emits nothing, and completes after `ms`, however long that is. */
export function wait(ms: number): Observable<never> {
  return new Observable((subscriber) =>
    asyncScheduler.schedule(
      () =>
        ms > MAX_TIMER_MS ? wait(ms - MAX_TIMER_MS).subscribe(subscriber) : subscriber.complete(),
      Math.min(ms, MAX_TIMER_MS),
    ),
  )
}

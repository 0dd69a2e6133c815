import { asyncScheduler, defer, NEVER, switchMap, type Observable } from 'rxjs'
import { limitTo, timedOut } from '../request/limitTo.ts'

/** Errors once `limitMs` have passed unpaused. `paused$` gives its value at once, then changes. */
export function countdown(limitMs: number, paused$: Observable<boolean>): Observable<never> {
  return defer(() => {
    let leftMs = limitMs
    let since = asyncScheduler.now()
    return paused$.pipe(
      switchMap((isPaused) => {
        const now = asyncScheduler.now()
        if (isPaused) leftMs -= now - since
        since = now
        return isPaused ? NEVER : NEVER.pipe(limitTo(leftMs, () => timedOut(limitMs)))
      }),
    )
  })
}

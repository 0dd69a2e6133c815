import { concat, NEVER, scan, switchMap, throwError, timeInterval, type Observable } from 'rxjs'
import { timedOut } from '../request/deadline.ts'
import { wait } from '../request/wait.ts'

/** Errors once `limitMs` have passed unpaused. `paused$` gives its value at once, then changes. */
export function countdown(limitMs: number, paused$: Observable<boolean>): Observable<never> {
  const timeout$ = throwError(() => timedOut(limitMs))
  return paused$.pipe(
    timeInterval(),
    scan(
      ({ leftMs }, { value: paused, interval }) => ({
        paused,
        leftMs: paused ? leftMs - interval : leftMs,
      }),
      { paused: false, leftMs: limitMs },
    ),
    switchMap(({ paused, leftMs }) => (paused ? NEVER : concat(wait(leftMs), timeout$))),
  )
}

import { asyncScheduler, concat, defer, EMPTY, expand, filter, merge, of, takeUntil } from 'rxjs'
import type { Observable } from 'rxjs'
import { wait } from '../request/wait.ts'

const GLANCE_MS = 5000
const MAX_GLANCES = 1000

/**
 * Completes after `ms` by the wall clock. Timers stand still while a laptop sleeps, so a long rest
 * also glances at the clock now and then, and whenever `woken$` speaks.
 */
export function rest(ms: number, woken$: Observable<unknown>): Observable<never> {
  return defer(() => {
    const dueAt = asyncScheduler.now() + ms
    const later$ = concat(wait(Math.max(GLANCE_MS, ms / MAX_GLANCES)), of(null))
    const glance$ = ms > GLANCE_MS ? merge(woken$, later$.pipe(expand(() => later$))) : EMPTY
    return wait(ms).pipe(takeUntil(glance$.pipe(filter(() => asyncScheduler.now() >= dueAt))))
  })
}

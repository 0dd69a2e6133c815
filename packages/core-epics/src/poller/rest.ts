import { asyncScheduler, defer, EMPTY, filter, interval, merge, takeUntil } from 'rxjs'
import type { Observable } from 'rxjs'
import { MAX_TIMER_MS, wait } from '../request/wait.ts'

const GLANCE_MS = 5000
const MAX_GLANCES = 1000

/**
 * Completes after `ms` by the wall clock. Timers stand still while a laptop sleeps, so a long rest
 * also glances at the clock now and then, and whenever `woken$` speaks.
 */
export function rest(ms: number, woken$: Observable<unknown>): Observable<never> {
  return defer(() => {
    const dueAt = asyncScheduler.now() + ms
    const glanceMs = Math.min(Math.max(GLANCE_MS, ms / MAX_GLANCES), MAX_TIMER_MS)
    const glance$ = ms > GLANCE_MS ? merge(woken$, interval(glanceMs)) : EMPTY
    return wait(ms).pipe(takeUntil(glance$.pipe(filter(() => asyncScheduler.now() >= dueAt))))
  })
}

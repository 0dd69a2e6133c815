import { concat, defer, ignoreElements, timer, type Observable } from 'rxjs'

/** A native timer set for longer than this fires at once. */
export const MAX_TIMER_MS = 2_147_483_647

/** Emits nothing, and completes after `ms`, however long that is. */
export function wait(ms: number): Observable<never> {
  const firstPart$ = timer(Math.min(ms, MAX_TIMER_MS)).pipe(ignoreElements())
  if (ms <= MAX_TIMER_MS) return firstPart$
  const rest$ = defer(() => wait(ms - MAX_TIMER_MS))
  return concat(firstPart$, rest$)
}

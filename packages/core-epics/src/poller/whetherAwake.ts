import { combineLatest, concatWith, distinctUntilChanged, map, NEVER, of } from 'rxjs'
import { shareReplay, startWith, type Observable } from 'rxjs'
import type { Environment } from '../feature/environmentOf.ts'

export interface PausePolicy {
  pauseWhenHidden: boolean
  pauseWhenOffline: boolean
}

/** Whether polls may send, now and on each change. Signals count as true until they speak. */
export function whetherAwake(
  { visible$, online$ }: Environment,
  { pauseWhenHidden, pauseWhenOffline }: PausePolicy,
): Observable<boolean> {
  return combineLatest([
    pauseWhenHidden ? visible$.pipe(startWith(true)) : of(true),
    pauseWhenOffline ? online$.pipe(startWith(true)) : of(true),
  ]).pipe(
    map(([visible, online]) => visible && online),
    distinctUntilChanged(),
    concatWith(NEVER), // A signal that completes keeps its last value.
    shareReplay({ bufferSize: 1, refCount: true }),
  )
}

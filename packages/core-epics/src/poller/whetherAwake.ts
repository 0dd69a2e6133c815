import { EMPTY, map, merge, scan, type Observable } from 'rxjs'
import type { Environment } from '../feature/environmentOf.ts'

export interface PausePolicy {
  pauseWhenHidden: boolean
  pauseWhenOffline: boolean
}

/** Whether polls may send, each time a signal speaks. Until it does, it counts as true. */
export function whetherAwake(
  { visible$, online$ }: Environment,
  { pauseWhenHidden, pauseWhenOffline }: PausePolicy,
): Observable<boolean> {
  return merge(
    pauseWhenHidden ? visible$.pipe(map((visible) => ({ visible }))) : EMPTY,
    pauseWhenOffline ? online$.pipe(map((online) => ({ online }))) : EMPTY,
  ).pipe(
    scan((page, change) => ({ ...page, ...change }), { visible: true, online: true }),
    map(({ visible, online }) => visible && online),
  )
}

import { defer, EMPTY, ignoreElements, merge, startWith, Subject, takeWhile, tap } from 'rxjs'
import type { Observable } from 'rxjs'
import type { Environment } from '../feature/environmentOf.ts'

export interface PausePolicy {
  pauseWhenHidden: boolean
  pauseWhenOffline: boolean
}

interface Page {
  /** Feeds the rest, from one subscription to each signal, for as long as it is subscribed. */
  watch$: Observable<never>
  /** Whether polls may send: at once, and then each time a signal speaks. */
  awake$: Observable<boolean>
  /** Completes as soon as polls may send. */
  untilAwake$: Observable<never>
  /** Emits each time a signal speaks. */
  stirred$: Observable<unknown>
  /** Emits each time the network is said to be there. */
  reconnected$: Observable<unknown>
}

/** What polls need to know of the page. Until a signal speaks, it counts as true. */
export function watchPage(
  { visible$, online$ }: Environment,
  { pauseWhenHidden, pauseWhenOffline }: PausePolicy,
): Page {
  const stirred$ = new Subject<boolean>()
  const reconnected$ = new Subject<void>()
  const page = { visible: true, online: true }
  const isAwake = (): boolean =>
    (page.visible || !pauseWhenHidden) && (page.online || !pauseWhenOffline)

  function note(change: Partial<typeof page>): void {
    Object.assign(page, change)
    stirred$.next(isAwake())
    if (change.online) reconnected$.next()
  }

  return {
    watch$: merge(
      visible$.pipe(tap((visible) => note({ visible }))),
      online$.pipe(tap((online) => note({ online }))),
    ).pipe(ignoreElements()),
    awake$: defer(() => stirred$.pipe(startWith(isAwake()))),
    untilAwake$: defer(() => (isAwake() ? EMPTY : stirred$)).pipe(
      takeWhile((awake) => !awake),
      ignoreElements(),
    ),
    stirred$,
    reconnected$,
  }
}

import { merge, Observable, Subject } from 'rxjs'
import type { HistoryAdapter, RouterLocation } from './types.ts'

interface DataRouter {
  basename?: string
  state: { location: RouterLocation; navigation: { state: string } }
  subscribe: (listener: () => void) => () => void
  navigate: {
    (delta: number): unknown
    (
      to: string,
      options: { state: unknown; replace: boolean; preventScrollReset: boolean },
    ): unknown
  }
}

/**
 * React Router's browser, hash and memory routers, from version 6.4. URLs leave out the `basename`.
 *
 * @example
 * createEpicMiddleware({ dependencies: { history: dataRouterHistory(router) } })
 */
export function dataRouterHistory(router: DataRouter): HistoryAdapter {
  const putOffMove$ = new Subject<void>()
  let isTelling = false
  let isPutOff = false
  const isMoving = (): boolean => isPutOff || router.state.navigation.state !== 'idle'

  // The router also speaks of fetchers and loading. Not by `key`, which an edited hash lacks.
  const landing$ = new Observable<void>((subscriber) => {
    let seen = router.state
    return router.subscribe(() => {
      const [before, wasTelling] = [seen, isTelling]
      seen = router.state
      const hasStopped = before.navigation.state !== 'idle' && seen.navigation.state === 'idle'
      isTelling = true
      if (hasStopped || seen.location !== before.location) subscriber.next()
      isTelling = wasTelling
    })
  })

  // Having told of one move, the router forgets what kind the next is. If that has begun by then and
  // has a loader to wait for, it never reaches the address bar.
  const move = (replace: boolean) => (url: string, state: unknown) => {
    const go = (): void => void router.navigate(url, { state, replace, preventScrollReset: true })
    if (!isTelling) return go()
    isPutOff = true
    void Promise.resolve().then(() => {
      isPutOff = false
      go()
      if (!isMoving()) putOffMove$.next()
    })
  }

  return {
    current() {
      const { pathname, search, hash, state } = router.state.location
      return { url: withoutBasename(pathname, router.basename) + search + hash, state }
    },
    get entryKey() {
      return router.state.location.key
    },
    change$: merge(landing$, putOffMove$),
    push: move(false),
    replace: move(true),
    back: () => void router.navigate(-1),
    isMoving,
  }
}

function withoutBasename(pathname: string, basename = '/'): string {
  const base = basename.replace(/\/*$/, '/').toLowerCase()
  const isWithin = `${pathname}/`.toLowerCase().startsWith(base)
  return isWithin ? `/${pathname.slice(base.length)}` : pathname
}

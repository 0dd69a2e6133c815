import { Observable } from 'rxjs'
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
  const isMoving = (): boolean => router.state.navigation.state !== 'idle'
  const move = (replace: boolean) => (url: string, state: unknown) =>
    void router.navigate(url, { state, replace, preventScrollReset: true })

  return {
    current() {
      const { pathname, search, hash, state } = router.state.location
      return { url: withoutBasename(pathname, router.basename) + search + hash, state }
    },
    // The router also speaks of fetchers and loading. Not by `key`, which an edited hash lacks.
    change$: new Observable((subscriber) => {
      let seen = { location: router.state.location, isMoving: isMoving() }
      return router.subscribe(() => {
        const before = seen
        seen = { location: router.state.location, isMoving: isMoving() }
        const hasStopped = before.isMoving && !seen.isMoving
        if (hasStopped || seen.location !== before.location) subscriber.next(undefined)
      })
    }),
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

import type { HistoryAdapter } from '@epickit/core-epics'
import { createPath, type DataRouter } from 'react-router'
import { distinctUntilChanged, map, Observable, skip } from 'rxjs'

/** React Router, as the epics see it. */
export function routerHistory(router: DataRouter): HistoryAdapter {
  const location$ = new Observable((subscriber) => {
    subscriber.next(router.state.location)
    return router.subscribe(({ location }) => subscriber.next(location))
  })

  return {
    current() {
      const { location } = router.state
      const state: unknown = location.state
      return { url: createPath(location), state }
    },
    // The router also speaks when it starts to load a route, with the location as it was.
    change$: location$.pipe(
      distinctUntilChanged(),
      skip(1),
      map(() => undefined),
    ),
    push: (url, state) => void router.navigate(url, { state }),
    replace: (url, state) => void router.navigate(url, { state, replace: true }),
    back: () => void router.navigate(-1),
  }
}

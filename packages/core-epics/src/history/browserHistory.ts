import { defer, fromEvent, merge, Subject } from 'rxjs'
import type { HistoryAdapter } from './types.ts'

interface MaybeNavigation {
  navigation?: { currentEntry?: { key: string } | null }
}

/**
 * The browser's own history, for an app with no router.
 *
 * @example
 * createEpicMiddleware({ dependencies: { history: browserHistory() } })
 */
export function browserHistory(): HistoryAdapter {
  // The browser has no event for `pushState` and `replaceState`.
  const moved$ = new Subject<void>()
  const move = (method: 'pushState' | 'replaceState') => (url: string, state: unknown) => {
    history[method](state, '', url)
    moved$.next()
  }
  return {
    current: () => ({
      url: location.pathname + location.search + location.hash,
      state: history.state,
    }),
    // Where the browser has the Navigation API.
    get entryKey() {
      return (globalThis as MaybeNavigation).navigation?.currentEntry?.key
    },
    change$: defer(() => merge(moved$, fromEvent(window, 'popstate'))),
    push: move('pushState'),
    replace: move('replaceState'),
    back: () => history.back(),
  }
}

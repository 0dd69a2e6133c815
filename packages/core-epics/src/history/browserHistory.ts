import { defer, fromEvent, merge, Subject, type Observable } from 'rxjs'

export interface HistoryEntry {
  /** Path, query and hash. */
  url: string
  state?: unknown
}

/** The little that `bindHistory` needs of a router. Its moves may land at once or later. */
export interface HistoryAdapter {
  current: () => HistoryEntry
  /** Emits after each change of entry, whoever caused it. */
  change$: Observable<unknown>
  push: (url: string, state: unknown) => void
  replace: (url: string, state: unknown) => void
  back: () => void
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
    change$: defer(() => merge(moved$, fromEvent(window, 'popstate'))),
    push: move('pushState'),
    replace: move('replaceState'),
    back: () => history.back(),
  }
}

import { Observable } from 'rxjs'
import type { HistoryAdapter, RouterLocation } from './types.ts'

interface History {
  location: RouterLocation
  listen(listener: () => void): () => void
  push(url: string, state?: unknown): void
  replace(url: string, state?: unknown): void
  go(delta: number): void
}

/**
 * A browser, hash or memory history of the `history` package, version 4 or 5.
 *
 * @example
 * createEpicMiddleware({ dependencies: { history: fromHistory(createBrowserHistory()) } })
 */
export function fromHistory(history: History): HistoryAdapter {
  return {
    current() {
      const { pathname, search, hash, state } = history.location
      // Version 4 decodes the path, and then throws if it is given back a `%` of its own making.
      const path = 'goBack' in history ? pathname.replace(/%(?![\da-f]{2})/gi, '%25') : pathname
      return { url: path + search + hash, state }
    },
    get entryKey() {
      return history.location.key
    },
    change$: new Observable((subscriber) => history.listen(() => subscriber.next(undefined))),
    push: (url, state) => history.push(url, state),
    replace: (url, state) => history.replace(url, state),
    back: () => history.go(-1),
  }
}

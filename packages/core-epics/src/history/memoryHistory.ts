import { Subject } from 'rxjs'
import { refuse } from '../feature/checkOption.ts'
import type { HistoryAdapter, HistoryEntry } from './types.ts'

export interface MemoryHistory extends HistoryAdapter {
  push: (url: string, state?: unknown) => void
  replace: (url: string, state?: unknown) => void
  forward: () => void
  /** Moves by so many entries. As in a browser, a move past either end does nothing. */
  go: (delta: number) => void
  /** Every entry, the oldest first. */
  entries: () => HistoryEntry[]
  /** Where the current entry is among them. */
  index: () => number
}

/**
 * A history that is only a list, for tests and servers. Every move lands at once.
 *
 * @example
 * createEpicMiddleware({ dependencies: { history: memoryHistory(request.url) } })
 */
export function memoryHistory(url = '/'): MemoryHistory {
  const stack = [{ key: 0, entry: toEntry(url) }]
  const change$ = new Subject<void>()
  let index = 0
  let pushes = 0
  const current = (): HistoryEntry => stack[index]!.entry

  function go(delta: number): void {
    if (!stack[index + delta]) return
    index += delta
    change$.next()
  }

  return {
    current,
    get entryKey() {
      return stack[index]!.key
    },
    change$: change$.asObservable(),
    push(url, state) {
      stack.splice(index + 1, Infinity, { key: ++pushes, entry: toEntry(url, state, current()) })
      go(1)
    },
    replace(url, state) {
      stack[index]!.entry = toEntry(url, state, current())
      go(0)
    },
    back: () => go(-1),
    forward: () => go(1),
    go,
    entries: () => stack.map(({ entry }) => entry),
    index: () => index,
  }
}

/** Leaves out an origin, and reads a bare `?query` or `#fragment` against the current entry. */
function toEntry(given: string, state?: unknown, current?: HistoryEntry): HistoryEntry {
  if (typeof given !== 'string') refuse("memoryHistory's url", 'a string', given)
  const url = given.replace(/^https?:\/\/[^/?#]*\/?/i, '/')
  const base = current?.url ?? '/'
  if (url.startsWith('?')) return { url: base.replace(/[?#].*/, '') + url, state }
  if (url.startsWith('#') || url === '') return { url: base.replace(/#.*/, '') + url, state }
  return { url, state }
}

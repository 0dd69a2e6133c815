import type { HistoryEntry } from '@epickit/core-epics'
import { Subject } from 'rxjs'

/** A history stack that moves as React Router's does: at once, except that Back takes a moment. */
export function fakeHistory(firstUrl: string) {
  const entries: HistoryEntry[] = [{ url: firstUrl }]
  const change$ = new Subject<void>()
  let index = 0

  function go(steps: number) {
    if (!entries[index + steps]) return
    index += steps
    change$.next()
  }

  return {
    change$,
    go,
    current: () => entries[index]!,
    push(url: string, state?: unknown) {
      entries.splice(index + 1, Infinity, { url, state })
      go(1)
    },
    replace(url: string, state?: unknown) {
      entries[index] = { url, state }
      go(0)
    },
    back: () => void setTimeout(() => go(-1), 10),
  }
}

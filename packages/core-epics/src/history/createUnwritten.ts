import type { HistoryAdapter } from './types.ts'

/**
 * What was typed at an entry, in case the visitor leaves before it is in the URL. Only the current
 * entry can be changed, so the write has to wait for their return:
 *
 *     box      apple ── apples
 *     history  ?q=apple ──────── /item/1 ── Back: ?q=apple ── ?q=apples
 */
interface Unwritten<Terms> {
  /** Keeps the latest edit for the current entry, or with nothing forgets it. */
  hold: (terms: Terms | undefined) => void
  /** Takes note of the current entry. On a return to it, gives what was last typed there. */
  arriveAt: (url: string) => Terms | undefined
  /** The binding has changed the current entry's URL, which is no departure. */
  rewritten: (url: string) => void
}

/** Browsers keep no more entries than this to go back to. */
const MAX_ENTRIES = 100

export function createUnwritten<Terms>(history: HistoryAdapter): Unwritten<Terms> {
  const idOf = (url: string): string => `${history.entryKey} ${url}`
  let left: { id: string; terms: Terms }[] = []
  let currentId = ''
  let currentKey: unknown
  let held: Terms | undefined

  function standAt(url: string): void {
    currentId = idOf(url)
    currentKey = history.entryKey
  }

  return {
    hold(terms) {
      // An app may answer a move with an edit before the binding has heard of that move.
      if (history.entryKey === currentKey) held = terms
    },
    arriveAt(url) {
      const id = idOf(url)
      if (id === currentId) return undefined
      const found = left.find((entry) => entry.id === id)
      left = left.filter((entry) => entry !== found).slice(-MAX_ENTRIES)
      if (held) left.push({ id: currentId, terms: held })
      standAt(url)
      held = found?.terms
      return held
    },
    rewritten: standAt,
  }
}

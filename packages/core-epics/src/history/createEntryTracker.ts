import { markOf } from './markOf.ts'
import type { HistoryEntry, Mark } from './types.ts'

/**
 * Where one link's modal stands in the history. Only the current entry can be changed, so a modal
 * that closes under another leaves its own entry behind, and a note on the upper one says so:
 *
 *     both open        /    /?album    [/?album&photo]
 *     album closed     /    /?album    [/?photo]         Back from here skips /?album
 */
interface EntryTracker {
  /** Takes note of the current entry, and says whether it is one that the modal has left behind. */
  arriveAt: (entry: HistoryEntry, hasTargetChanged: boolean) => boolean
  /** The state for an entry that opens the modal at `url`, over the current one. */
  stateToPush: (target: unknown, url: string, entry: HistoryEntry) => Mark
  /** Whether going back would close this modal, and change no other. */
  canGoBack: (entry: HistoryEntry) => boolean
  /** The state for an entry in which the modal is to be given another target, or none. */
  stateWith: (target: unknown, entry: HistoryEntry) => unknown
}

export function createEntryTracker(
  name: string,
  pageBeneath: (url: string) => string,
): EntryTracker {
  let last: Mark = {}
  /** The URL of the entry that the binding has pushed, while that is current or lies beneath. */
  let ownUrl: string | undefined
  /** Whether every entry from that one up has a mark, by which it can be known on the way back. */
  let isMarkedUpToHere = false

  const pageOf = (url: string): string => pageBeneath(url).replace(/#.*/, '')
  // An entry that has no mark may be a `#fragment` link's, or one that a link to another modal made.
  const isOverOwnPage = (url: string): boolean =>
    ownUrl !== undefined && pageOf(url) === pageOf(ownUrl)

  return {
    arriveAt(entry, hasTargetChanged) {
      const { pushedBy, height = 0 } = markOf(entry)
      const left = last
      last = markOf(entry)
      if (pushedBy === name) ownUrl = entry.url
      else if (hasTargetChanged) ownUrl = undefined
      // An entry with no mark may be a new one, made by a link to the same modal.
      const isBeneath = pushedBy !== undefined && height <= (left.height ?? 0)
      const isLeftBehind = isBeneath && (left.closedBeneath?.includes(name) ?? false)
      // After a reload `isMarkedUpToHere` is lost, so it is read from the entry that was just left.
      if (isLeftBehind) isMarkedUpToHere = !left.isBeneathOutdated
      isMarkedUpToHere = pushedBy === name || (isMarkedUpToHere && pushedBy !== undefined)
      return isLeftBehind
    },
    stateToPush(target, url, entry) {
      const { closedBeneath, height = 0 } = markOf(entry)
      const mark = { pushedBy: name, target, from: entry.url }
      ownUrl = url
      return closedBeneath || height > 0 ? { ...mark, height: height + 1 } : mark
    },
    canGoBack(entry) {
      const { pushedBy, isBeneathOutdated } = markOf(entry)
      if (isBeneathOutdated) return false
      return pushedBy === undefined ? isOverOwnPage(entry.url) : pushedBy === name
    },
    stateWith(target, entry) {
      const mark = markOf(entry)
      if (mark.pushedBy === name) return { ...mark, target }
      const isCovered =
        mark.pushedBy !== undefined || (ownUrl !== undefined && !isOverOwnPage(entry.url))
      // A state that is the app's own, and no object, has no room for a note.
      if (!isCovered || typeof (entry.state ?? {}) !== 'object') return entry.state
      const note: Mark = {}
      if (target === undefined) note.closedBeneath = [...(mark.closedBeneath ?? []), name]
      if (target !== undefined || !isMarkedUpToHere) note.isBeneathOutdated = true
      return { ...mark, ...note }
    },
  }
}

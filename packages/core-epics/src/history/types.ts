import type { Observable } from 'rxjs'

export interface HistoryEntry {
  /** Path, query and hash. */
  url: string
  state?: unknown
}

/** The little that the URL bindings need of a router. Its moves may land at once or later. */
export interface HistoryAdapter {
  current: () => HistoryEntry
  /** Emits after each change of entry, whoever caused it, and when `isMoving` turns false. */
  change$: Observable<unknown>
  push: (url: string, state: unknown) => void
  replace: (url: string, state: unknown) => void
  back: () => void
  /** Whether a move has begun and not yet landed: while a route's loader runs, for example. */
  isMoving?: () => boolean
  /** Tells the current entry from others with the same URL. */
  readonly entryKey?: string | number
}

/** A location, as React Router and the `history` package have it. */
export interface RouterLocation {
  pathname: string
  search: string
  hash: string
  key?: string
  state?: unknown
}

/** What `bindHistory` keeps in the state of an entry that it pushes, to outlast Forward and a reload. */
export interface Mark<Target = unknown> {
  /** The link's name. */
  pushedBy?: string
  /** As the app gave it. A URL would turn a number into a string. */
  target?: Target
  /** The URL of the entry beneath. */
  from?: string
  /** The links that have closed under this entry. Those beneath still name them. */
  closedBeneath?: string[]
  /** Counts up from the first entry that has `closedBeneath`, to tell Forward from Back. */
  height?: number
  /** Whether going back from here would undo a change to a lower modal. */
  isBeneathOutdated?: boolean
}

/** What has moved: the URL, the state by the app's wish, or the state by being restored. */
export type Cause = 'url' | 'app' | 'restore'

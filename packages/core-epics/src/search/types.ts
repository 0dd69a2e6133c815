import type { Reply } from '../request/firstAnswer.ts'
import type { Failure } from '../request/RequestError.ts'
import type { RequestContext } from '../request/sendRequest.ts'

export type SearchStatus = 'idle' | 'tooShort' | 'loading' | 'success' | 'empty' | 'error'

/** The page that `fetchPage` is asked for. */
export interface PageRequest<Filters = NoFilters, Cursor = string> {
  query: string
  filters: Filters
  /** The last page's `nextCursor`. Undefined for the first page. */
  cursor?: Cursor
}

export interface Page<Item, Cursor = string> {
  items: readonly Item[]
  /** Null or absent on the last page. */
  nextCursor?: Cursor | null
  total?: number
}

/** A revalidation's pages, as one. */
export interface JoinedPage<Item, Cursor> extends Page<Item, Cursor> {
  pagesJoined: number
}

export type FetchPage<Item, Filters, Cursor, State, Dependencies> = (
  request: PageRequest<Filters, Cursor>,
  context: RequestContext<State, Dependencies>,
) => Reply<Page<Item, Cursor>>

export type Narrow<Item> = (
  items: readonly Item[],
  query: string,
) => readonly Item[] | null | undefined

/** What to search for. An absent query is blank, and absent filters stay as they are. */
export interface SearchTerms<Filters = NoFilters> {
  query?: string | null
  filters?: Filters | null
}

export type NoFilters = Record<string, never>

export interface SearchState<Item, Filters = NoFilters, Cursor = string> {
  /** As typed. */
  text: string
  /** As sent. */
  query: string
  filters: Filters
  status: SearchStatus
  items: readonly Item[]
  /** Whether the items belong to an earlier query or earlier filters. */
  stale: boolean
  nextCursor?: Cursor
  total?: number
  error?: Failure
  /** The page that is wanted. A new object here is the epic's cue to start again. */
  request?: PageRequest<Filters, Cursor>
  /** Why it is wanted. A `typing` request is still waiting out the debounce. */
  reason?: 'typing' | 'asked' | 'refresh' | 'revalidation'
  /** Whether the next page is to follow the revalidation that is under way. */
  wantsMore?: boolean
  /** The writes since `request` fell due. Its reply may be older, so they are applied to that too. */
  writes?: readonly Write<Item>[]
}

/** An item's new value or, with no `item`, its removal. */
export interface Write<Item> {
  id: unknown
  item?: Item
}

/**
 * The lists of items that the reducer has built from answers. Any other list has come with a reset,
 * a restored state, a refresh or a write, and the epic's cache outlasts none of those. The mark is
 * beside the state, not in it, so that it cannot be saved and restored.
 */
export type OwnLists = WeakSet<readonly unknown[]>

/** How many pages a list holds. That is not known of one that has been restored. */
export type PageCounts = WeakMap<readonly unknown[], number | undefined>

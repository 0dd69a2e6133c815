import type { NoInfer } from '../compat/types.ts'
import { checkCount, checkDuration } from '../feature/checkOption.ts'
import { checkShapes } from '../feature/checkShapes.ts'
import { featureEpic } from '../feature/featureEpic.ts'
import { resolveFeature, type FeatureOptions } from '../feature/resolveFeature.ts'
import type { Feature, RootState } from '../feature/types.ts'
import type { Failure } from '../request/RequestError.ts'
import { resolveCache, type CachePolicy } from './createPageCache.ts'
import { isLoadingMore } from './isLoadingMore.ts'
import { searchActions, type SearchActions } from './searchActions.ts'
import { searchEpic } from './searchEpic.ts'
import { searchReducer } from './searchReducer.ts'
import type { FetchPage, Narrow, NoFilters, SearchState, SearchStatus } from './types.ts'

export interface SearchOptions<
  Name extends string,
  Item,
  Filters,
  Cursor,
  State,
  Dependencies,
> extends FeatureOptions<Name, SearchState<Item, Filters, Cursor>, State> {
  fetchPage: FetchPage<Item, Filters, Cursor, State, Dependencies>
  /** While this is false nothing is sent. When it turns true, the search is revalidated. */
  enabled?: (state: State) => boolean
  /** What makes two items the same. Default: `item.id`, or the item itself if it has none. */
  getId?: (item: NoInfer<Item>) => unknown
  /** The filters until the first `filtersChanged`. Default: `{}`. */
  initialFilters?: Filters
  /** How long the query and filters must rest before a request is sent. Default: 300. */
  debounceMs?: number
  /** The fewest characters worth a request. With 0, a blank query searches too. Default: 3. */
  minLength?: number | ((query: string) => number)
  /** How first pages are cached, or `false` for not at all. */
  cache?: Partial<CachePolicy> | false
  /**
   * Picks a query's items out of the complete, cached result for a shorter one, as the server
   * would, so that nothing need be sent. If it gives nothing, the server is asked.
   */
  narrow?: Narrow<Item>
}

/** Filters that `{}` cannot stand for must be given from the start. */
type StartsWith<Filters> =
  Record<never, never> extends Filters ? unknown : { initialFilters: Filters }

export interface SearchSelectors<Item, Filters, Root> {
  /** The text as typed, for the input's `value`. */
  selectText: (state: Root) => string
  /** The text as sent: normalised and trimmed. */
  selectQuery: (state: Root) => string
  selectFilters: (state: Root) => Filters
  selectStatus: (state: Root) => SearchStatus
  selectItems: (state: Root) => readonly Item[]
  /** Whether the items belong to an earlier query or earlier filters. */
  selectIsStale: (state: Root) => boolean
  selectTotal: (state: Root) => number | undefined
  selectHasMore: (state: Root) => boolean
  /** Whether the page being loaded is a later one, to be appended. */
  selectIsLoadingMore: (state: Root) => boolean
  selectError: (state: Root) => Failure | undefined
}

export type Search<Name extends string, Item, Filters, Cursor, State, Dependencies> = Feature<
  Name,
  SearchState<Item, Filters, Cursor>,
  SearchActions<Item, Filters, Cursor>,
  SearchSelectors<Item, Filters, RootState<Name, SearchState<Item, Filters, Cursor>, State>>,
  State,
  Dependencies
>

/**
 * Search as you type: debounced, cancelled, cached, retried and paged.
 *
 * @example
 * const search = createSearch({
 *   name: 'search',
 *   fetchPage: ({ query, cursor }) =>
 *     fetchJson<Page<Store>>('/api/stores', { params: { q: query, cursor } }),
 * })
 * store.dispatch(search.actions.queryChanged('lodz'))
 */
export function createSearch<
  Name extends string,
  Item,
  Filters = NoFilters,
  Cursor = string,
  State = unknown,
  Dependencies = unknown,
>(
  options: SearchOptions<Name, Item, Filters, Cursor, State, Dependencies> &
    NoInfer<StartsWith<Filters>>,
): Search<Name, Item, Filters, Cursor, State, Dependencies> {
  if (process.env.NODE_ENV !== 'production') {
    checkShapes(options, { required: ['fetchPage'], optional: ['enabled', 'getId', 'narrow'] })
  }
  const { name, fetchPage, getId, narrow, debounceMs = 300, minLength = 3 } = options
  const initialState: SearchState<Item, Filters, Cursor> = {
    text: '',
    query: '',
    filters: options.initialFilters ?? ({} as Filters),
    status: 'idle',
    items: [],
    stale: false,
  }
  const settings = {
    ...resolveFeature(options, initialState, 2),
    initialState,
    ownLists: new WeakSet(),
    pageCounts: new WeakMap(),
    actions: searchActions<Item, Filters, Cursor>(name),
    fetchPage,
    enabled: (options.enabled ?? (() => true)) as (state: unknown) => boolean,
    getId: getId ?? idOf,
    debounceMs: checkDuration('debounceMs', debounceMs),
    minLengthOf: resolveMinLength(minLength),
    narrow,
    cache: resolveCache(options.cache),
  }
  const { actions, selectSlice, enabled } = settings

  /** A request that waits for `enabled` is not loading: no spinner should turn for it. */
  function selectStatus(state: unknown): SearchStatus {
    const { status } = selectSlice(state)
    return status === 'loading' && !enabled(state) ? 'idle' : status
  }

  return {
    name,
    reducerPath: name,
    reducer: searchReducer(settings),
    actions,
    selectors: {
      selectText: (state) => selectSlice(state).text,
      selectQuery: (state) => selectSlice(state).query,
      selectFilters: (state) => selectSlice(state).filters,
      selectStatus,
      selectItems: (state) => selectSlice(state).items,
      selectIsStale: (state) => selectSlice(state).stale,
      selectTotal: (state) => selectSlice(state).total,
      selectHasMore: (state) => selectSlice(state).nextCursor != null,
      selectIsLoadingMore: (state) =>
        selectStatus(state) === 'loading' && isLoadingMore(selectSlice(state)),
      selectError: (state) => selectSlice(state).error,
    },
    epic: featureEpic(name, searchEpic(settings), (state) => selectStatus(state) === 'loading'),
  }
}

function resolveMinLength(
  minLength: number | ((query: string) => number),
): (query: string) => number {
  if (typeof minLength === 'function') return minLength
  checkCount('minLength', minLength)
  return () => minLength
}

function idOf(item: unknown): unknown {
  return (item as { id?: unknown }).id ?? item
}

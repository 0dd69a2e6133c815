import type { Reducer } from 'redux'
import { isTriggered } from '../actions/isTriggered.ts'
import type { ActionPattern } from '../actions/types.ts'
import { checkPayload } from '../feature/checkPayload.ts'
import { sameValue } from '../feature/sameValue.ts'
import { applyWrite } from './applyWrite.ts'
import { dueRequest } from './dueRequest.ts'
import { isLoadingMore } from './isLoadingMore.ts'
import { isShorterThan } from './isShorterThan.ts'
import type { SearchActions } from './searchActions.ts'
import { toQuery } from './toQuery.ts'
import type { OwnLists, Page, PageCounts, SearchState, SearchTerms, Write } from './types.ts'
import { withoutRepeats } from './withoutRepeats.ts'

interface Settings<Item, Filters, Cursor> {
  actions: SearchActions<Item, Filters, Cursor>
  initialState: SearchState<Item, Filters, Cursor>
  getId: (item: Item) => unknown
  ownLists: OwnLists
  pageCounts: PageCounts
  minLengthOf: (query: string) => number
  resetOn: readonly ActionPattern[]
}

export function searchReducer<Item, Filters, Cursor>(
  settings: Settings<Item, Filters, Cursor>,
): Reducer<SearchState<Item, Filters, Cursor>> {
  type State = SearchState<Item, Filters, Cursor>
  const { actions, initialState, getId, minLengthOf, ownLists, pageCounts, resetOn } = settings

  return function reducer(state = initialState, action) {
    if (isTriggered(resetOn, action)) return initialState

    if (actions.queryChanged.match(action)) return textChanged(state, action.payload)
    if (actions.cleared.match(action)) return textChanged(state, '')
    if (actions.filtersChanged.match(action)) return filtersChanged(state, action.payload)
    if (actions.searched.match(action)) return searched(state, action.payload)
    if (actions.submitted.match(action)) return submitted(state)
    if (actions.refreshed.match(action)) return refreshed(state)
    if (actions.revalidated.match(action)) return revalidated(state)
    if (actions.nextPageRequested.match(action)) return nextPageWanted(state)
    if (actions.itemChanged.match(action)) {
      if (process.env.NODE_ENV !== 'production') checkPayload(action, 'the item')
      return written(state, { id: getId(action.payload), item: action.payload })
    }
    if (actions.itemRemoved.match(action)) {
      if (process.env.NODE_ENV !== 'production') checkPayload(action, "the item's id")
      return written(state, { id: action.payload })
    }

    if (actions.sent.match(action) && isAwaited(state, action.payload)) {
      return state.reason === 'revalidation' ? state : { ...state, reason: 'asked' }
    }
    if (actions.answered.match(action) && isAwaited(state, action.payload)) {
      return pageArrived(state, action.payload.page)
    }
    if (actions.failed.match(action) && isAwaited(state, action.payload)) {
      return { ...settled(state), status: 'error', error: action.payload.error }
    }
    return state
  }

  function textChanged(state: State, typed: SearchTerms['query']): State {
    const text = String(typed ?? '')
    const query = toQuery(text)
    // An idle search has not tried its blank query yet, and with `minLength: 0` it should.
    if (query === state.query && state.status !== 'idle') return { ...state, text }
    return firstPageWanted({ ...state, text, query, stale: state.items.length > 0 }, 'typing')
  }

  function filtersChanged(state: State, given: Filters | null): State {
    const filters = given ?? initialState.filters
    if (sameValue(filters, state.filters) && state.status !== 'idle') return state
    return firstPageWanted({ ...state, filters, stale: state.items.length > 0 }, 'typing')
  }

  function submitted(state: State): State {
    const isUnsent = (dueRequest(state) && state.reason === 'typing') || state.status === 'idle'
    return isUnsent ? firstPageWanted(state, 'asked') : state
  }

  function searched(state: State, { query, filters }: SearchTerms<Filters>): State {
    return submitted(filtersChanged(textChanged(state, query), filters ?? state.filters))
  }

  function refreshed(state: State): State {
    const next = firstPageWanted(state, 'refresh')
    // The copy is not one of `ownLists`, so the cache is emptied. The cursor is for if this fails.
    return keepingCount(next, { ...next, items: [...next.items], nextCursor: state.nextCursor })
  }

  function revalidated(state: State): State {
    const next = refreshed(state)
    // With no list on show for these terms, there is only the first page to ask for.
    if (next.stale || next.items.length === 0) return next
    return { ...next, reason: 'revalidation', wantsMore: isLoadingMore(state) }
  }

  function written(state: State, write: Write<Item>): State {
    const next = keepingCount(state, applyWrite(state, write, getId))
    if (!dueRequest(state)) return next
    // A change replaces the item's earlier change, but not its removal: a slow save can outlast a delete.
    const others = (state.writes ?? []).filter(({ id, item }) => id !== write.id || !item)
    return { ...next, writes: [...others, write] }
  }

  function firstPageWanted(state: State, reason: State['reason']): State {
    const { text, query, filters, items, stale, total } = state
    if (isShorterThan(query, minLengthOf(query))) {
      const status = query === '' ? 'idle' : 'tooShort'
      const none = ownLists.has(items) ? own([]) : []
      return { text, query, filters, items: none, stale: false, status }
    }
    const request = { query, filters }
    return { text, query, filters, items, stale, total, status: 'loading', request, reason }
  }

  function nextPageWanted(state: State): State {
    const { query, filters, nextCursor: cursor } = state
    if (cursor == null) return state
    if (dueRequest(state))
      return state.reason === 'revalidation' ? { ...state, wantsMore: true } : state
    const request = { query, filters, cursor }
    return { ...settled(state), status: 'loading', error: undefined, request, reason: 'asked' }
  }

  function pageArrived(state: State, page: Page<Item, Cursor> & { pagesJoined?: number }): State {
    const earlier = state.request?.cursor === undefined ? undefined : state
    const items = withoutRepeats([...(earlier?.items ?? []), ...page.items], getId)
    // A later page may have been counted before a removal from the pages on show.
    const isTotalOutdated = earlier?.writes && earlier.total! < page.total!
    let next: State = {
      ...settled(state),
      status: items.length > 0 ? 'success' : 'empty',
      items: own(items),
      stale: false,
      nextCursor: page.nextCursor ?? undefined,
      total: isTotalOutdated ? earlier.total : (page.total ?? earlier?.total),
    }
    // A write leaves a list that is not one of `ownLists`, so the older page leaves the cache too.
    for (const write of state.writes ?? []) next = applyWrite(next, write, getId)
    const pagesBefore = pageCounts.get(state.items)
    pageCounts.set(next.items, earlier ? pagesBefore && pagesBefore + 1 : (page.pagesJoined ?? 1))
    return state.wantsMore ? nextPageWanted(next) : next
  }

  function own(items: Item[]): Item[] {
    ownLists.add(items)
    return items
  }

  function keepingCount(before: State, after: State): State {
    pageCounts.set(after.items, pageCounts.get(before.items))
    return after
  }

  function settled(state: State): State {
    const next = { ...state, request: undefined, reason: undefined }
    delete next.wantsMore
    delete next.writes
    return next
  }

  // The epic cancels old requests, but an answer may already be in the middleware's queue.
  function isAwaited(state: State, { request }: { request: unknown }): boolean {
    return sameValue(request, dueRequest(state))
  }
}

import type { Reducer } from 'redux'
import { isTriggered } from '../actions/isTriggered.ts'
import type { ActionPattern } from '../actions/types.ts'
import { sameValue } from '../feature/valueKey.ts'
import { isShorterThan } from './isShorterThan.ts'
import type { SearchActions } from './searchActions.ts'
import { toQuery } from './toQuery.ts'
import type { Page, SearchState } from './types.ts'

interface Settings<Item, Filters, Cursor> {
  actions: SearchActions<Item, Filters, Cursor>
  initialState: SearchState<Item, Filters, Cursor>
  getId: (item: Item) => unknown
  minLength: number
  resetOn: readonly ActionPattern[]
}

export function searchReducer<Item, Filters, Cursor>(
  settings: Settings<Item, Filters, Cursor>,
): Reducer<SearchState<Item, Filters, Cursor>> {
  type State = SearchState<Item, Filters, Cursor>
  const { actions, initialState, getId, minLength, resetOn } = settings

  return function reducer(state = initialState, action) {
    if (isTriggered(resetOn, action)) return initialState

    if (actions.queryChanged.match(action)) return textChanged(state, action.payload)
    if (actions.cleared.match(action)) return textChanged(state, '')
    if (actions.filtersChanged.match(action)) return filtersChanged(state, action.payload)
    if (actions.submitted.match(action)) return submitted(state)
    if (actions.refreshed.match(action)) return firstPageWanted(state, 'refresh')
    if (actions.nextPageRequested.match(action)) return nextPageWanted(state)

    if (actions.sent.match(action) && isAwaited(state, action.payload)) {
      return { ...state, reason: 'asked' }
    }
    if (actions.answered.match(action) && isAwaited(state, action.payload)) {
      return pageArrived(state, action.payload.page)
    }
    if (actions.failed.match(action) && isAwaited(state, action.payload)) {
      return { ...settled(state), status: 'error', error: action.payload.error }
    }
    return state
  }

  function textChanged(state: State, text: string): State {
    const query = toQuery(text)
    // An idle search has not tried its blank query yet, and with `minLength: 0` it should.
    if (query === state.query && state.status !== 'idle') return { ...state, text }
    return firstPageWanted({ ...state, text, query, stale: state.items.length > 0 }, 'typing')
  }

  function filtersChanged(state: State, filters: Filters): State {
    if (sameValue(filters, state.filters) && state.status !== 'idle') return state
    return firstPageWanted({ ...state, filters, stale: state.items.length > 0 }, 'typing')
  }

  function submitted(state: State): State {
    const isUnsent = state.reason === 'typing' || state.status === 'idle'
    return isUnsent ? firstPageWanted(state, 'asked') : state
  }

  function firstPageWanted(state: State, reason: State['reason']): State {
    const { text, query, filters, items, stale, total } = state
    if (isShorterThan(query, minLength)) {
      return { ...initialState, text, query, filters, status: query === '' ? 'idle' : 'tooShort' }
    }
    const request = { query, filters }
    return { text, query, filters, items, stale, total, status: 'loading', request, reason }
  }

  function nextPageWanted(state: State): State {
    const { query, filters, nextCursor: cursor } = state
    if (state.request || cursor === undefined) return state
    const request = { query, filters, cursor }
    return { ...state, status: 'loading', error: undefined, request, reason: 'asked' }
  }

  function pageArrived(state: State, page: Page<Item, Cursor>): State {
    const earlier = state.request?.cursor === undefined ? undefined : state
    const items = withoutRepeats([...(earlier?.items ?? []), ...page.items])
    return {
      ...settled(state),
      status: items.length > 0 ? 'success' : 'empty',
      items,
      stale: false,
      nextCursor: page.nextCursor ?? undefined,
      total: page.total ?? earlier?.total,
    }
  }

  function withoutRepeats(items: Item[]): Item[] {
    const ids = new Set<unknown>()
    return items.filter((item) => !ids.has(getId(item)) && ids.add(getId(item)))
  }

  function settled(state: State): State {
    return { ...state, request: undefined, reason: undefined }
  }

  // The epic cancels old requests, but an answer may already be in the middleware's queue.
  function isAwaited(state: State, { request }: { request: unknown }): boolean {
    return sameValue(request, state.request)
  }
}

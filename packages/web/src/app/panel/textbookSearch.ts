import { ofAction, toFailure } from '@epickit/core-epics'
import { createAction } from '@reduxjs/toolkit'
import { catchError, debounceTime, filter, map, mergeMap, of, startWith } from 'rxjs'
import type { Page, Store } from '../../../shared/api.ts'
import { storeSearch } from '../../features/storeSearch/storeSearch.ts'
import type { ShopEpic } from '../../ground/types.ts'
import type { Features } from '../combineFeatures.ts'

const { queryChanged, refreshed, sent, failed } = storeSearch.actions
const resultsArrived = createAction<Page<Store>>('storeSearch/resultsArrived')

const epic: ShopEpic = (action$, state$, { api }) =>
  action$.pipe(
    ofAction(queryChanged, refreshed),
    debounceTime(300),
    map(() => ({ query: storeSearch.selectors.selectQuery(state$.value), filters: {} })),
    filter(({ query }) => query.length >= 3),
    // The bug. mergeMap cancels nothing, so the last reply to arrive wins, whatever it was for:
    //
    //     "par"      sent ─────────────────────── shown
    //     "parma"           sent ───── shown
    mergeMap((request) =>
      api.searchStores(request).pipe(
        map((page) => resultsArrived(page)),
        catchError((error: unknown) => of(failed({ request, error: toFailure(error) }))),
        startWith(sent({ request })),
      ),
    ),
  )

// The library's reducer would refuse a reply to an old query. A textbook's takes whatever comes.
const reducer: typeof storeSearch.reducer = (previous, action) => {
  const state = storeSearch.reducer(previous, action)
  if (!resultsArrived.match(action)) return state
  const { text, query, filters } = state
  const { items, total } = action.payload
  return { text, query, filters, items, total, stale: false, status: total ? 'success' : 'empty' }
}

/** The store search as many tutorials write it. It is wrong on purpose: do not copy it. */
export const textbookSearch: Features = {
  slices: [{ reducerPath: 'storeSearch', reducer }],
  epics: { storeSearch: epic },
}

import { ofAction } from '@epickit/core-epics'
import type { UnknownAction } from 'redux'
import { filter, map, merge, mergeMap, startWith } from 'rxjs'
import { readAddress, type Address } from '../../ground/address/readAddress.ts'
import type { ShopEpic, ShopState } from '../../ground/types.ts'
import { adSlice, selectStoreId } from '../ad/adSlice.ts'
import { sessionSlice } from '../session/sessionSlice.ts'
import { productSearch } from './productSearch.ts'

const { queryChanged, filtersChanged, submitted } = productSearch.actions
const { selectQuery, selectFilters, selectStatus } = productSearch.selectors
const { signedIn, signedOut } = sessionSlice.actions

/** Searches for what the URL says: on arrival, after Back and Forward, and after a reset. */
export const searchFromUrlEpic: ShopEpic = (action$, state$, { history }) =>
  merge(history.change$, action$.pipe(ofAction(adSlice.actions.opened, signedIn, signedOut))).pipe(
    startWith(null),
    map(() => readAddress(history.current().url)),
    filter(({ storeId }) => storeId !== undefined && storeId === selectStoreId(state$.value)),
    filter((address) => !isShowing(state$.value, address)),
    mergeMap(({ query, department }): UnknownAction[] => [
      queryChanged(query),
      filtersChanged({ department }),
      submitted(), // Nobody is typing, so there is no debounce to wait for.
    ]),
  )

function isShowing(state: ShopState, { query, department }: Address): boolean {
  return (
    selectStatus(state) !== 'idle' &&
    selectQuery(state) === query &&
    selectFilters(state).department === department
  )
}

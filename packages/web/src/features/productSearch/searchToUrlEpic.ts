import { ofAction } from '@epickit/core-epics'
import { ignoreElements, tap } from 'rxjs'
import { readAddress } from '../../ground/address/readAddress.ts'
import { withParam } from '../../ground/address/withParam.ts'
import type { ShopEpic } from '../../ground/types.ts'
import { productSearch } from './productSearch.ts'

const { queryChanged, filtersChanged, cleared } = productSearch.actions
const { selectQuery } = productSearch.selectors

/** Keeps query and department in the URL. It replaces the entry, so Back is not spent on typing. */
export const searchToUrlEpic: ShopEpic = (action$, state$, { history }) =>
  action$.pipe(
    ofAction(queryChanged, cleared, filtersChanged),
    tap((action) => {
      const { url, state } = history.current()
      // Only the part that changed: the other may be on its way from the URL to the store.
      const next = filtersChanged.match(action)
        ? withParam(url, 'department', action.payload.department)
        : withParam(url, 'q', selectQuery(state$.value))
      // The entry keeps its state, which tells the dialog whether closing may go back.
      if (next !== url && readAddress(url).storeId !== undefined) history.replace(next, state)
    }),
    ignoreElements(),
  )

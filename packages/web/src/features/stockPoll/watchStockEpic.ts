import { ofAction } from '@epickit/core-epics'
import { distinctUntilChanged, filter, map, merge, skip } from 'rxjs'
import type { ProductRef } from '../../ground/api/createApi.ts'
import type { ShopEpic, ShopState } from '../../ground/types.ts'
import { productLink } from '../productLink/productLink.ts'
import { refreshClicked } from './refreshClicked.ts'
import { stockPoll } from './stockPoll.ts'

const { started, cleared } = stockPoll.actions
const { selectStatus, selectTarget } = productLink.selectors

/** Polls the stock of the open product. The poller's own `switchMap` makes each start a restart. */
export const watchStockEpic: ShopEpic = (action$, state$) => {
  // The first state is skipped: the poller takes up by itself whatever was running then.
  const change$ = state$.pipe(map(selectOpenProduct), distinctUntilChanged(), skip(1))
  const refresh$ = action$.pipe(
    ofAction(refreshClicked),
    map(() => selectOpenProduct(state$.value)),
    filter(Boolean),
  )
  return merge(change$, refresh$).pipe(map((product) => (product ? started(product) : cleared())))
}

function selectOpenProduct(state: ShopState): ProductRef | undefined {
  return selectStatus(state) === 'open' ? selectTarget(state) : undefined
}

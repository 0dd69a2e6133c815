import { distinctUntilChanged, map, skip, startWith } from 'rxjs'
import { readAddress } from '../../ground/address/readAddress.ts'
import type { ShopEpic } from '../../ground/types.ts'
import { adSlice, selectStoreId } from './adSlice.ts'

const { opened, closed } = adSlice.actions

/** Opens the ad of the store that the URL names, and closes it when the URL names none. */
export const adFromUrlEpic: ShopEpic = (_action$, state$, { history }) =>
  history.change$.pipe(
    startWith(null),
    map(() => readAddress(history.current().url).storeId),
    // Starting from the ad that is open, so that a restart of this epic does not load it again.
    startWith(selectStoreId(state$.value)),
    distinctUntilChanged(),
    skip(1),
    map((storeId) => (storeId === undefined ? closed() : opened(storeId))),
  )

import { distinctUntilChanged, filter, map } from 'rxjs'
import type { Order } from '../../../shared/api.ts'
import type { Command } from '../../ground/storage/browserOutbox.ts'
import type { ShopEpic, ShopState } from '../../ground/types.ts'
import { reservationsSlice, selectUnsure } from '../reservations/reservationsSlice.ts'
import { orderList } from './orderList.ts'

/**
 * A listed order is the answer that its reservation never had. This watches the state, because
 * either may come first: the list, or the reservation from the outbox.
 */
export const recogniseOrdersEpic: ShopEpic = (_action$, state$) =>
  state$.pipe(
    // One at a time: confirming it changes the state, which brings up the next.
    map((state) => selectRecognised(state)[0]),
    distinctUntilChanged((last, next) => last?.key === next?.key),
    filter((answer) => answer !== undefined),
    map((answer) => reservationsSlice.actions.confirmed(answer)),
  )

function selectRecognised(state: ShopState): (Command & { order: Order })[] {
  const orders = orderList.selectors.selectItems(state)
  return selectUnsure(state).flatMap(({ key, reservation }) => {
    const order = orders.find(({ idempotencyKey }) => idempotencyKey === key)
    return order ? [{ key, reservation, order }] : []
  })
}

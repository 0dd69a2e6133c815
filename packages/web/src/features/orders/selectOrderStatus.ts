import type { Order } from '../../../shared/api.ts'
import type { ShopState } from '../../ground/types.ts'
import { orderPolls } from './orderPolls.ts'

/** How far an order has come since this copy of it was made. */
export function selectOrderStatus(state: ShopState, { id, status }: Order): Order['status'] {
  if (status === 'ready') return status
  return orderPolls.selectors.selectPoll(state, id).data?.status ?? status
}

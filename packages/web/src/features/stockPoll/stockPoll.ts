import { createPoller } from '@epickit/core-epics'
import type { ProductRef } from '../../ground/api/createApi.ts'
import type { ShopContext, ShopState } from '../../ground/types.ts'
import { productLink } from '../productLink/productLink.ts'
import { reservationsSlice } from '../reservations/reservationsSlice.ts'

const { confirmed, failed } = reservationsSlice.actions
const { selectStatus, selectTarget } = productLink.selectors

/** Polls the stock of a product for as long as its dialog is open. */
export const stockPoll = createPoller({
  name: 'stock',
  selectArg: (state: ShopState) => (selectStatus(state) === 'open' ? selectTarget(state) : null),
  fetch: (product: ProductRef, { dependencies }: ShopContext) => dependencies.api.getStock(product),
  intervalMs: 3000,
  // Someone is watching, so it never backs off for long.
  retry: { maxMs: 8000 },
  // A reservation has changed the stock, or has found it changed.
  restartOn: [confirmed, failed],
})

import { createPoller } from '@epickit/core-epics'
import type { ProductRef } from '../../ground/api/createApi.ts'
import type { ShopContext } from '../../ground/types.ts'
import { reservationsSlice } from '../reservations/reservationsSlice.ts'

const { confirmed, failed } = reservationsSlice.actions

export const stockPoll = createPoller({
  name: 'stock',
  fetch: (product: ProductRef, { dependencies }: ShopContext) => dependencies.api.getStock(product),
  intervalMs: 3000,
  // Someone is watching, so it never backs off for long.
  retry: { maxMs: 8000 },
  // A reservation has changed the stock, or has found it changed.
  restartOn: [confirmed, failed],
})

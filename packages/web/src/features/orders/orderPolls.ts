import { createPoller } from '@epickit/core-epics'
import type { ShopContext } from '../../ground/types.ts'
import { sessionSlice } from '../session/sessionSlice.ts'

/** One poll for each order that is being prepared, until it is ready. */
export const orderPolls = createPoller({
  name: 'orderPolls',
  fetch: (orderId: string, { dependencies }: ShopContext) => dependencies.api.getOrder(orderId),
  getKey: (orderId) => orderId,
  intervalMs: 2000,
  until: (order) => order.status === 'ready',
  deadlineMs: 60_000,
  // The deadline runs on in a hidden tab, so the poll has to as well.
  pauseWhenHidden: false,
  resetOn: sessionSlice.actions.signedOut,
})

import { createSearch, type PageRequest } from '@epickit/core-epics'
import type { ShopContext } from '../../ground/types.ts'
import { sessionSlice } from '../session/sessionSlice.ts'

/** A paged list is a search that nobody types into. */
export const orderList = createSearch({
  name: 'orderList',
  minLength: 0,
  cache: false,
  resetOn: sessionSlice.actions.signedOut,
  fetchPage: (request: PageRequest, { dependencies }: ShopContext) =>
    dependencies.api.listOrders(request),
})

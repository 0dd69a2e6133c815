import { createSearch, type PageRequest } from '@epickit/core-epics'
import type { ShopContext } from '../app/types.ts'

export const storeSearch = createSearch({
  name: 'storeSearch',
  fetchPage: (request: PageRequest, { dependencies }: ShopContext) =>
    dependencies.api.searchStores(request),
})

import { createSearch, type PageRequest } from '@epickit/core-epics'
import { of } from 'rxjs'
import type { Page, Product } from '../../../shared/api.ts'
import type { ProductFilters } from '../../ground/api/createApi.ts'
import type { ShopContext } from '../../ground/types.ts'
import { adSlice, selectStoreId } from '../ad/adSlice.ts'
import { sessionSlice } from '../session/sessionSlice.ts'

const { opened, closed } = adSlice.actions
const { signedIn, signedOut } = sessionSlice.actions

export const productSearch = createSearch({
  name: 'productSearch',
  // A blank query lists the whole ad.
  minLength: 0,
  initialFilters: { department: '' },
  // Results are for one store and one visitor: members see prices that others do not.
  resetOn: [opened, closed, signedIn, signedOut],
  fetchPage(request: PageRequest<ProductFilters>, { state, dependencies }: ShopContext) {
    const storeId = selectStoreId(state)
    return storeId === undefined
      ? of<Page<Product>>({ items: [], total: 0 })
      : dependencies.api.searchProducts(request, storeId)
  },
})

import { createDeepLink } from '@epickit/core-epics'
import type { Ad, AdEntry } from '../../../shared/api.ts'
import type { ProductRef } from '../../ground/api/createApi.ts'
import type { ShopContext, ShopState } from '../../ground/types.ts'
import { selectAdOf } from '../ad/adSlice.ts'
import { selectAuth } from '../session/sessionSlice.ts'

/** Opens a product once its store's ad has come and, if it is for members, once one is signed in. */
export const productLink = createDeepLink({
  name: 'productLink',
  selectData: (state: ShopState, target: ProductRef) => selectAdOf(state, target.storeId)?.ad,
  selectLoadError: (state, target) => selectAdOf(state, target.storeId)?.error,
  selectAuth,
  requiresAuth: (target, state) =>
    entryOf(target, selectAdOf(state, target.storeId)?.ad)?.membersOnly ?? false,
  resolve: (target, ad, { dependencies }: ShopContext) =>
    entryOf(target, ad) && dependencies.api.getProduct(target),
})

function entryOf({ productId }: ProductRef, ad: Ad | undefined): AdEntry | undefined {
  return ad?.products.find(({ id }) => id === productId)
}

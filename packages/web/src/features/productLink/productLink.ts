import { createDeepLink } from '@epickit/core-epics'
import type { Ad, AdEntry } from '../../../shared/api.ts'
import type { ProductRef } from '../../ground/api/createApi.ts'
import type { ShopContext, ShopState } from '../../ground/types.ts'
import { adSlice, selectAdState } from '../ad/adSlice.ts'
import { selectAuth } from '../session/sessionSlice.ts'

export const productLink = createDeepLink({
  name: 'productLink',
  selectData: selectAdOf,
  failOn: adSlice.actions.failed,
  selectAuth,
  requiresAuth: (target: ProductRef, state) =>
    entryOf(target, selectAdOf(state, target))?.membersOnly ?? false,
  resolve: (target, ad, { dependencies }: ShopContext) =>
    entryOf(target, ad) && dependencies.api.getProduct(target),
})

/** A link into another store must not be judged by the ad that was open before. */
function selectAdOf(state: ShopState, target: ProductRef): Ad | undefined {
  const { storeId, ad } = selectAdState(state)
  return storeId === target.storeId ? ad : undefined
}

function entryOf({ productId }: ProductRef, ad: Ad | undefined): AdEntry | undefined {
  return ad?.products.find(({ id }) => id === productId)
}

import type { ProductDetails } from '../../shared/api.ts'
import { refusal } from '../http/refusal.ts'
import { productsInAd } from './productsInAd.ts'

/** Refuses a product that this store's ad lacks with a 404. */
export function productInAd(storeId: string, productId: string): ProductDetails {
  const product = productsInAd(storeId).find(({ id }) => id === productId)
  if (!product) throw refusal(404, 'That product is not in this store’s ad.')
  return product
}

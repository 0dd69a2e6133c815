import { createPath, parsePath } from 'react-router'

/** The URL of a store's ad or of a product in it, with the query and hash of `currentUrl`. */
export function adUrl(
  { storeId, productId }: { storeId: string; productId?: string },
  currentUrl = '',
): string {
  const pathname = `/stores/${storeId}${productId === undefined ? '' : `/products/${productId}`}`
  return createPath({ ...parsePath(currentUrl), pathname })
}

import { bindHistory } from '@epickit/core-epics'
import { adUrl } from '../../ground/address/adUrl.ts'
import { readAddress } from '../../ground/address/readAddress.ts'
import type { ShopEpic } from '../../ground/types.ts'
import { productLink } from './productLink.ts'

/** The dialog is open exactly while the URL names a product. The search stays in the URL. */
export const productUrlEpic: ShopEpic = bindHistory(productLink, {
  toTarget(url) {
    const { storeId, productId } = readAddress(url)
    return storeId && productId ? { storeId, productId } : undefined
  },
  toUrl(target, currentUrl) {
    const { storeId } = target ?? readAddress(currentUrl)
    return storeId ? adUrl({ ...target, storeId }, currentUrl) : currentUrl
  },
})

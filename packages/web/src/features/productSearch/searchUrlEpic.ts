import { bindSearchToUrl } from '@epickit/core-epics'
import { createPath, parsePath } from 'react-router'
import { readAddress } from '../../ground/address/readAddress.ts'
import type { ShopEpic } from '../../ground/types.ts'
import { productSearch } from './productSearch.ts'

/** Keeps the query and the department in an ad's URL, and leaves the rest of it alone. */
export const searchUrlEpic: ShopEpic = bindSearchToUrl(productSearch, {
  toSearch(url) {
    const { storeId, query, department } = readAddress(url)
    return storeId === undefined ? undefined : { query, filters: { department } }
  },
  toUrl({ query, filters }, currentUrl) {
    const path = parsePath(currentUrl)
    const params = new URLSearchParams(path.search)
    for (const [name, value] of Object.entries({ q: query, ...filters })) {
      if (value) params.set(name, value)
      else params.delete(name)
    }
    return createPath({ ...path, search: params.toString() })
  },
})

import { parsePath } from 'react-router'

/** What a URL says of the ad. Both ids are absent on the other pages. */
export interface Address {
  storeId?: string
  productId?: string
  query: string
  department: string
}

const AD_PATH = /^\/stores\/([^/]+)(?:\/products\/([^/]+))?\/*$/i

export function readAddress(url: string): Address {
  const { pathname = '', search } = parsePath(url)
  const [, storeId, productId] = AD_PATH.exec(pathname) ?? []
  const params = new URLSearchParams(search)
  return {
    storeId,
    productId,
    query: params.get('q') ?? '',
    department: params.get('department') ?? '',
  }
}

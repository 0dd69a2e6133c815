import { fetchJson, type FetchJsonInit, type PageRequest } from '@epickit/core-epics'
import { defer, tap, type Observable } from 'rxjs'
import { IDEMPOTENCY_KEY_HEADER, MEMBER_HEADER } from '../../../shared/api.ts'
import type {
  Ad,
  FoundStore,
  NetworkLab,
  Order,
  OrderList,
  Page,
  Product,
  ProductDetails,
  Reservation,
  Session,
  Stock,
} from '../../../shared/api.ts'

export interface ProductRef {
  storeId: string
  productId: string
}

export interface ProductFilters {
  /** Blank for all of them. */
  department: string
}

/** Each subscription sends one request, and unsubscribing aborts it. */
export interface Api {
  searchStores: (request: PageRequest) => Observable<Page<FoundStore>>
  getAd: (storeId: string) => Observable<Ad>
  searchProducts: (
    request: PageRequest<ProductFilters>,
    storeId: string,
  ) => Observable<Page<Product>>
  getProduct: (product: ProductRef) => Observable<ProductDetails>
  getStock: (product: ProductRef) => Observable<Stock>
  getSession: () => Observable<Session>
  signOut: () => Observable<Session>
  reserve: (reservation: Reservation, idempotencyKey: string) => Observable<Order>
  listOrders: (request: PageRequest) => Observable<OrderList>
  getOrder: (orderId: string) => Observable<Order>
  getNetworkLab: () => Observable<NetworkLab>
}

/** @param extraHeaders Read anew for each request. The panel chooses a network with them. */
export function createApi(extraHeaders: Headers): Api {
  const store = (storeId: string): string => `stores/${encodeURIComponent(storeId)}`
  const product = ({ storeId, productId }: ProductRef): string =>
    `${store(storeId)}/products/${encodeURIComponent(productId)}`
  // Whom the page was last told of, and so shows. The cookie may be someone else's by now.
  let member: Session['user'] = null

  function request<Value>(path: string, init: FetchJsonInit<Value> = {}): Observable<Value> {
    return defer(() => {
      const headers = new Headers(init.headers)
      extraHeaders.forEach((value, name) => headers.set(name, value))
      if (member) headers.set(MEMBER_HEADER, encodeURIComponent(member.email))
      return fetchJson(`/api/${path}`, { ...init, headers })
    })
  }

  return {
    searchStores: ({ query, cursor }) => request('stores', { params: { q: query, cursor } }),
    getAd: (storeId) => request(`${store(storeId)}/ad`),
    searchProducts: ({ query, filters, cursor }, storeId) =>
      request(`${store(storeId)}/products`, { params: { q: query, ...filters, cursor } }),
    getProduct: (ref) => request(product(ref)),
    getStock: (ref) => request(`${product(ref)}/stock`),
    getSession: () => request<Session>('session').pipe(tap(({ user }) => (member = user))),
    signOut: () => request('session', { method: 'DELETE' }),
    reserve: (reservation, key) =>
      request('orders', { json: reservation, headers: { [IDEMPOTENCY_KEY_HEADER]: key } }),
    listOrders: ({ cursor }) => request('orders', { params: { cursor } }),
    getOrder: (orderId) => request(`orders/${encodeURIComponent(orderId)}`),
    getNetworkLab: () => request('network-lab'),
  }
}

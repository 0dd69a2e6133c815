import type { Api } from '../../api/createApi.ts'
import type { FeatureName } from './types.ts'

interface Lane {
  title: string
  /** The features that it shows, each with the requests that it makes. */
  features: Partial<Record<FeatureName, (keyof Api)[]>>
}

export const lanes: Lane[] = [
  { title: 'Store search', features: { storeSearch: ['searchStores'] } },
  { title: 'Ad', features: { ad: ['getAd'] } },
  { title: 'Product search', features: { productSearch: ['searchProducts'] } },
  { title: 'Deep link', features: { productLink: ['getProduct'] } },
  { title: 'Stock poll', features: { stock: ['getStock'] } },
  {
    title: 'Orders',
    features: { reservations: ['reserve'], orderList: ['listOrders'], orderPolls: ['getOrder'] },
  },
  { title: 'Session', features: { session: ['getSession', 'signOut'] } },
]

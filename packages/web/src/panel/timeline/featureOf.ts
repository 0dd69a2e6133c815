import type { Api } from '../../api/createApi.ts'
import { lanes } from './lanes.ts'
import type { FeatureName, ShopEvent } from './types.ts'

const SENDERS: Record<string, FeatureName | undefined> = {
  'api.searchStores': 'storeSearch',
  'api.getAd': 'ad',
  'api.searchProducts': 'productSearch',
  'api.getProduct': 'productLink',
  'api.getStock': 'stock',
  'api.reserve': 'reservations',
  'api.listOrders': 'orderList',
  'api.getOrder': 'orderPolls',
  'api.getSession': 'session',
  'api.signOut': 'session',
  'api.getNetworkLab': undefined,
} satisfies Record<`api.${keyof Api}`, FeatureName | undefined>

/** Whose action or request this is. Other dependencies, such as the history, are nobody's. */
export function featureOf(event: ShopEvent): FeatureName | undefined {
  if (event.kind === 'call') return SENDERS[event.call.name]
  return lanes
    .flatMap(({ features }) => features)
    .find((name) => event.action.type.startsWith(`${name}/`))
}

import type { ShopState } from '../../app/types.ts'
import type { FeatureName } from './types.ts'

/** The object that a factory's epic is working for. When it changes, that work is cancelled. */
export function pendingWork(state: ShopState, feature: FeatureName, key?: unknown): unknown {
  switch (feature) {
    case 'storeSearch':
    case 'productSearch':
    case 'orderList':
      return state[feature]?.request
    case 'productLink':
      return state[feature]?.link
    case 'stock':
    case 'orderPolls':
      return Object.values<{ run?: { key: unknown } }>(state[feature] ?? {}).find(
        ({ run }) => run?.key === key,
      )?.run
    default:
      return undefined
  }
}

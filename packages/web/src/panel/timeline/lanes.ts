import type { FeatureName } from './types.ts'

export const lanes: { title: string; features: FeatureName[] }[] = [
  { title: 'Store search', features: ['storeSearch'] },
  { title: 'Ad', features: ['ad'] },
  { title: 'Product search', features: ['productSearch'] },
  { title: 'Deep link', features: ['productLink'] },
  { title: 'Stock poll', features: ['stock'] },
  { title: 'Orders', features: ['reservations', 'orderList', 'orderPolls'] },
  { title: 'Session', features: ['session'] },
]

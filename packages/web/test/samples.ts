import type { Ad, Order, ProductDetails } from '../shared/api.ts'

export const ann = { email: 'ann@example.test' }
export const bob = { email: 'bob@example.test' }

export const apples = { storeId: 'lodz', productId: 'apples' }
export const pears = { storeId: 'lodz', productId: 'pears' }
/** For members only. */
export const caviar = { storeId: 'lodz', productId: 'caviar' }

export const storeOf = (id: string) => ({ id, name: id, region: '', country: 'Poland' })

/** Only Łódź has pears, and only Oslo has cod. */
export const adOf = (storeId: string): Ad => ({
  store: storeOf(storeId),
  departments: [],
  products: ['apples', 'caviar', storeId === 'lodz' ? 'pears' : 'cod'].map((id) => ({
    id,
    membersOnly: id === 'caviar',
  })),
})

export const productOf = (id: string): ProductDetails => ({
  id,
  name: id,
  brand: 'Acme',
  size: '1 lb',
  emoji: '🍎',
  departmentId: 'produce',
  membersOnly: id === 'caviar',
  offer: { priceCents: 199, regularPriceCents: 299, savingCents: 100 },
  description: '',
  aisle: 1,
})

export const orderOf = (id: string, status: Order['status'] = 'received'): Order => ({
  id,
  status,
  store: storeOf('lodz'),
  product: productOf('apples'),
  quantity: 1,
  totalCents: 199,
  createdAt: 0,
  idempotencyKey: id,
})

export const httpError = (status: number) => Object.assign(new Error(`HTTP ${status}`), { status })

import { randomUUID } from 'node:crypto'
import type { Order, OrderList, Reservation, Stock } from '../../shared/api.ts'
import { productInAd } from '../ads/productInAd.ts'
import { type Entry, paginate } from '../http/paginate.ts'
import { refusal } from '../http/refusal.ts'
import type { Database } from '../sqlite/openDatabase.ts'
import type { Stores } from '../stores/createStores.ts'
import { shelfAt } from './shelfAt.ts'

export interface Orders {
  stockOf(storeId: string, productId: string): Stock
  /** Places the order, or returns the one that this account placed under `key` before. */
  reserve(accountId: number, key: string, wanted: Required<Reservation>): Reserved
  get(accountId: number, orderId: string): Order
  list(accountId: number, cursor: string): OrderList
}

interface Reserved {
  order: Order
  isNew: boolean
}

type Receipt = Pick<Order, 'store' | 'product' | 'totalCents'>
type Row = Pick<Order, 'id' | 'quantity' | 'createdAt' | 'idempotencyKey'> & {
  position: number
  receipt: string
}

const PICKING_AFTER_MS = 2000
const READY_AFTER_MS = 8000

const OWN_ORDERS = `
  SELECT position, id, quantity, created_at AS createdAt, idempotency_key AS idempotencyKey, receipt
  FROM orders WHERE account_id = ?`

export function createOrders(db: Database, stores: Stores, now: () => number): Orders {
  // The status follows from the order's age, so there is no timer for a restart to lose.
  function toOrder({ id, quantity, createdAt, idempotencyKey, receipt }: Row): Order {
    const ageMs = now() - createdAt
    const status =
      ageMs < PICKING_AFTER_MS ? 'received' : ageMs < READY_AFTER_MS ? 'picking' : 'ready'
    return { id, status, quantity, createdAt, idempotencyKey, ...(JSON.parse(receipt) as Receipt) }
  }

  function stockOf(storeId: string, productId: string): Stock {
    const checkedAt = now()
    const { items, restockedAt } = shelfAt(checkedAt, storeId, productId)
    const { reserved = 0 } =
      db.get<{ reserved: number }>(
        `SELECT total(quantity) AS reserved FROM orders
         WHERE store_id = ? AND product_id = ? AND created_at >= ?`,
        storeId,
        productId,
        restockedAt,
      ) ?? {}
    return { available: Math.max(0, items - reserved), checkedAt }
  }

  function get(accountId: number, orderId: string): Order {
    const row = db.get<Row>(`${OWN_ORDERS} AND id = ?`, accountId, orderId)
    if (!row) throw refusal(404, 'You have no such order.')
    return toOrder(row)
  }

  function place(accountId: number, key: string, wanted: Required<Reservation>): Order {
    const { storeId, productId, quantity } = wanted
    const store = stores.get(storeId)
    const { id, name, brand, size, emoji, offer } = productInAd(storeId, productId)
    const { available, checkedAt } = stockOf(storeId, productId)
    if (available < quantity) {
      throw refusal(409, available === 0 ? 'Sorry, it is sold out.' : `Only ${available} left.`)
    }

    const orderId = randomUUID()
    const product = { id, name, brand, size, emoji }
    const receipt: Receipt = { store, product, totalCents: offer.priceCents * quantity }
    db.run(
      `INSERT INTO orders
         (id, account_id, idempotency_key, store_id, product_id, quantity, created_at, receipt)
       VALUES (?, ?, ?, ?, ?, ?, ?, ?)`,
      ...[orderId, accountId, key, storeId, productId, quantity, checkedAt],
      JSON.stringify(receipt),
    )
    return get(accountId, orderId)
  }

  // One transaction looks up the key, counts the stock and writes the order, so neither a repeat
  // nor a rival for the last item can come in between, even from another process.
  const reserve: Orders['reserve'] = (accountId, key, wanted) =>
    db.transaction(() => {
      const earlier = db.get<Row>(`${OWN_ORDERS} AND idempotency_key = ?`, accountId, key)
      if (!earlier) return { order: place(accountId, key, wanted), isNew: true }

      const order = toOrder(earlier)
      if (!isFor(order, wanted)) {
        throw refusal(422, 'This Idempotency-Key was already used for a different reservation.')
      }
      return { order, isNew: false }
    })

  function list(accountId: number, cursor: string): OrderList {
    const count = 'SELECT count(*) AS total FROM orders WHERE account_id = ?'
    const total = db.get<{ total: number }>(count, accountId)?.total ?? 0
    const older = `${OWN_ORDERS} AND position < ? ORDER BY position DESC LIMIT ?`
    const read = (after = Number.MAX_SAFE_INTEGER, limit: number): Entry<Order>[] =>
      db
        .all<Row>(older, accountId, after, limit)
        .map((row) => ({ position: row.position, item: toOrder(row) }))
    return paginate({ scope: ['orders', accountId], total, read }, cursor)
  }

  return { stockOf, reserve, get, list }
}

function isFor(order: Order, { storeId, productId, quantity }: Required<Reservation>): boolean {
  return order.store.id === storeId && order.product.id === productId && order.quantity === quantity
}

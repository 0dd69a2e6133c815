import { seededRandom } from '../seededRandom.ts'

const RESTOCK_EVERY_MS = 5 * 60_000

/**
 * A product's shelf before reservations. It is filled every five minutes, and people in the store
 * take an item every four to ten seconds. They always leave a few: only reservations empty it.
 */
export function shelfAt(
  time: number,
  storeId: string,
  productId: string,
): { restockedAt: number; items: number } {
  const random = seededRandom(storeId, productId)
  const offsetMs = Math.floor(random() * RESTOCK_EVERY_MS)
  const saleEveryMs = 4000 + random() * 6000
  const neverSold = 3 + Math.floor(random() * 6)

  const sinceRestockMs = (time + offsetMs) % RESTOCK_EVERY_MS
  const salesToCome = Math.floor((RESTOCK_EVERY_MS - sinceRestockMs) / saleEveryMs)
  return { restockedAt: time - sinceRestockMs, items: neverSold + salesToCome }
}

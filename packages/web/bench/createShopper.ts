import { randomUUID } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import { seededRandom } from '../server/seededRandom.ts'
import {
  type Ad,
  IDEMPOTENCY_KEY_HEADER,
  type Order,
  type OrderList,
  type Page,
  type Store,
} from '../shared/api.ts'

export interface Tally {
  msByKind: Map<string, number[]>
  acknowledgedIds: string[]
  /** Reservations that were sent again because no answer came. */
  interrupted: number
  soldOut: number
}

interface Shopper {
  /** Searches, polls and reserves, as one visit to the shop. */
  visit(): Promise<void>
  storedOrderIds(): Promise<string[]>
}

const GIVE_UP_MS = 15_000
const QUERIES = ['lodz', 'san', 'new york', 'zurich', 'saint', 'paris texas', 'ber', 'sao paulo']

/** Registers an account. Like the page, it repeats a request, key and all, until an answer comes. */
export async function createShopper(url: string, name: string, tally: Tally): Promise<Shopper> {
  const random = seededRandom(name)
  const pick = <Item>(items: Item[]): Item => items[Math.floor(random() * items.length)] as Item

  const registered = await fetch(`${url}/register`, {
    method: 'POST',
    headers: { Origin: url },
    body: new URLSearchParams({ email: `${name}@example.com`, password: randomUUID() }),
    redirect: 'manual',
  })
  const cookie = registered.headers.get('Set-Cookie')?.split(';')[0] ?? ''

  /** Gives the answer's body, or undefined for "sold out". */
  async function send<Body>(
    kind: string,
    path: string,
    init?: RequestInit,
  ): Promise<Body | undefined> {
    const signal = AbortSignal.timeout(GIVE_UP_MS)
    for (let attempt = 0; !signal.aborted; attempt++) {
      const start = performance.now()
      const answer = await fetch(url + path, {
        ...init,
        headers: { ...init?.headers, cookie },
        signal,
      })
        .then(async (response) => ({ status: response.status, text: await response.text() }))
        .catch(() => undefined)
      if (!answer) {
        if (attempt === 0 && init) tally.interrupted += 1
        await sleep(50)
        continue
      }
      if (!tally.msByKind.has(kind)) tally.msByKind.set(kind, [])
      tally.msByKind.get(kind)?.push(performance.now() - start)
      if (answer.status === 409) return undefined
      if (answer.status >= 400) throw new Error(`${path} answered ${answer.status}: ${answer.text}`)
      return JSON.parse(answer.text) as Body
    }
    throw new Error(`${path} got no answer for ${GIVE_UP_MS} ms.`)
  }

  async function reserve(storeId: string, productId: string): Promise<void> {
    const init = {
      method: 'POST',
      headers: { 'Content-Type': 'application/json', [IDEMPOTENCY_KEY_HEADER]: randomUUID() },
      body: JSON.stringify({ storeId, productId }),
    }
    // One in four is a double click.
    const clicks = Array.from({ length: random() < 0.25 ? 2 : 1 }, () =>
      send<Order>('reserve', '/api/orders', init),
    )
    for (const order of await Promise.all(clicks)) {
      if (order) {
        tally.acknowledgedIds.push(order.id)
        await send('order poll', `/api/orders/${order.id}`)
      } else {
        tally.soldOut += 1
      }
    }
  }

  return {
    async visit() {
      const found = await send<Page<Store>>('place search', `/api/stores?q=${pick(QUERIES)}`)
      const storeId = pick(found?.items ?? []).id
      const ad = await send<Ad>('ad', `/api/stores/${storeId}/ad`)
      await send('product search', `/api/stores/${storeId}/products?q=ch`)
      // Everyone wants the same few products, so that some sell out.
      const productId = pick(ad?.products.slice(0, 10) ?? []).id
      await send('stock poll', `/api/stores/${storeId}/products/${productId}/stock`)
      await reserve(storeId, productId)
    },

    async storedOrderIds() {
      const ids: string[] = []
      for (let cursor: string | undefined = ''; cursor !== undefined;) {
        const page: OrderList | undefined = await send('order list', `/api/orders?cursor=${cursor}`)
        ids.push(...(page?.items.map(({ id }) => id) ?? []))
        cursor = page?.nextCursor
      }
      return ids
    },
  }
}

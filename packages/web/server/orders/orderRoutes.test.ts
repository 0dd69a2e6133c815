import { expect, test } from 'vitest'
import { openTestShop } from '../test/openTestShop.ts'

async function atTheShelf() {
  const shop = openTestShop()
  const wanted = { storeId: shop.storeId, productId: shop.productId(false) }
  const path = `/api/stores/${wanted.storeId}/products/${wanted.productId}`
  const available = async (): Promise<number> =>
    (await shop.visitor().get(`${path}/stock`)).available
  return { ...shop, ann: await shop.member(), wanted, path, available }
}

test('stock changes within ten seconds, is dated by the server, and never runs out by itself', async () => {
  const { ann, clock, path } = await atTheShelf()
  let previous
  for (let step = 0; step < 40; step++) {
    clock.now += 10_000
    const { available, checkedAt } = await ann.get(`${path}/stock`)
    expect(checkedAt).toBe(clock.now)
    expect(available).toBeGreaterThan(0)
    expect(available).not.toBe(previous)
    previous = available
  }
})

test('a reservation takes stock, and its order becomes ready with time', async () => {
  const { ann, clock, wanted, path, available } = await atTheShelf()
  const before = await available()
  const { status, body: order } = await ann.reserve({ ...wanted, quantity: 2 })
  expect(status).toBe(201)
  expect(order.totalCents).toBe(2 * (await ann.get(path)).offer.priceCents)
  expect(await available()).toBe(before - 2)

  const statuses = []
  for (const ageMs of [0, 2000, 7999, 8000]) {
    clock.now = order.createdAt + ageMs
    statuses.push((await ann.get(`/api/orders/${order.id}`)).status)
  }
  expect(statuses).toEqual(['received', 'picking', 'picking', 'ready'])
})

test('a key makes one order, however often it is sent, and suits no other reservation', async () => {
  const { ann, wanted, available } = await atTheShelf()
  const before = await available()
  const answers = await Promise.all([1, 2, 3].map(() => ann.reserve(wanted, 'the-same-key')))
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 200, 201])
  expect(new Set(answers.map(({ body }) => body.id)).size).toBe(1)
  expect((await ann.reserve({ ...wanted, quantity: 2 }, 'the-same-key')).status).toBe(422)
  expect(await available()).toBe(before - 1)
})

test('an order names its key, in the list too', async () => {
  const { ann, wanted } = await atTheShelf()
  const { body: order } = await ann.reserve(wanted, 'a-known-key')
  expect(order.idempotencyKey).toBe('a-known-key')
  expect((await ann.get('/api/orders')).items).toEqual([order])
})

test('the last item goes to one of two rivals, whose retry still succeeds', async () => {
  const { ann, member, wanted, available } = await atTheShelf()
  const rivals = [ann, await member('bob@example.com')]
  for (let left = await available(); left > 1; left--) await ann.reserve(wanted)
  expect((await ann.reserve({ ...wanted, quantity: 2 })).body).toEqual({ message: 'Only 1 left.' })

  const race = async () =>
    (await Promise.all(rivals.map((it) => it.reserve(wanted, 'last-item'))))
      .map((it) => it.status)
      .sort()
  expect(await race()).toEqual([201, 409])
  expect(await race()).toEqual([200, 409])
  expect(await available()).toBe(0)
})

test('nobody sees another’s orders, even with the same key', async () => {
  const { ann, member, visitor, wanted } = await atTheShelf()
  const bob = await member('bob@example.com')
  const hers = (await ann.reserve(wanted, 'shared-key')).body
  const his = (await bob.reserve(wanted, 'shared-key')).body

  expect(his.id).not.toBe(hers.id)
  expect(await bob.get('/api/orders')).toEqual({ items: [his], total: 1 })
  expect((await bob.request(`/api/orders/${hers.id}`)).status).toBe(404)
  expect((await visitor().request(`/api/orders/${hers.id}`)).status).toBe(401)
  expect((await visitor().request('/api/orders')).status).toBe(401)
  expect((await visitor().reserve(wanted)).status).toBe(401)
})

test('orders are listed newest first, and a new one does not shift the next page', async () => {
  const { ann, clock, wanted } = await atTheShelf()
  const ids = []
  for (let count = 0; count < 25; count++) {
    clock.now += 300_000
    ids.unshift((await ann.reserve(wanted)).body.id)
  }
  const first = await ann.get('/api/orders')
  await ann.reserve(wanted)
  const second = await ann.get(`/api/orders?cursor=${first.nextCursor}`)
  expect([...first.items, ...second.items].map(({ id }) => id)).toEqual(ids)
})

test('a bad reservation is refused by name, and stores nothing', async () => {
  const { ann, wanted } = await atTheShelf()
  const post = (type: string, body: string) =>
    ann.request('/api/orders', {
      method: 'POST',
      headers: { 'Content-Type': type, 'Idempotency-Key': 'a-good-key' },
      body,
    })

  for (const [answer, status, cause] of [
    [ann.reserve(wanted, ''), 400, 'Idempotency-Key'],
    [ann.reserve({ ...wanted, quantity: 0 }), 400, 'quantity'],
    [ann.reserve({ ...wanted, quantity: 1.5 }), 400, 'quantity'],
    [ann.reserve({ ...wanted, quantity: 11 }), 400, 'quantity'],
    [ann.reserve({ ...wanted, qty: 2 }), 400, 'qty'],
    [ann.reserve({ ...wanted, storeId: 7 }), 400, 'storeId'],
    [ann.reserve(null), 400, 'object'],
    [ann.reserve({ ...wanted, storeId: `${wanted.storeId}\0` }), 404, 'store'],
    [ann.reserve({ ...wanted, productId: '__proto__' }), 404, 'product'],
    [post('application/json', '{'), 400, 'JSON'],
    [post('text/plain', JSON.stringify(wanted)), 415, 'application/json'],
    [post('application/json', ' '.repeat(20_000)), 413, 'bytes'],
  ] as const) {
    expect(await answer).toMatchObject({
      status,
      body: { message: expect.stringContaining(cause) },
    })
  }
  expect((await ann.get('/api/orders')).total).toBe(0)
})

test('a page that still shows another member can neither reserve nor read orders', async () => {
  const { ann, wanted } = await atTheShelf()
  const as = (email: string, init = {}) =>
    ann.request('/api/orders', {
      ...init,
      headers: {
        'Content-Type': 'application/json',
        'Idempotency-Key': 'a-good-key',
        'X-Member': encodeURIComponent(email),
      },
    })
  const post = { method: 'POST', body: JSON.stringify(wanted) }
  expect((await as('bob@example.com', post)).status).toBe(412)
  expect((await as('bob@example.com')).status).toBe(412)
  expect((await as('ann@example.com')).body.total).toBe(0)
  expect((await as('ann@example.com', post)).status).toBe(201)
})

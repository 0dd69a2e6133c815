import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { openTestShop } from '../test/openTestShop.ts'
import { scratchFolder } from '../test/scratchFolder.ts'
import { openDatabase } from './openDatabase.ts'
import { openShopDatabase } from './openShopDatabase.ts'

async function lockedShop() {
  const file = join(scratchFolder(), 'shop.db')
  const shop = openShopDatabase(file)
  const rival = openDatabase(file)
  onTestFinished(() => [rival, shop].forEach((db) => db.close()))
  const { member, visitor, storeId, productId } = openTestShop({ shop })
  const ann = await member()
  const contents = () =>
    ['accounts', 'sessions', 'orders'].map((table) => rival.all(`SELECT * FROM ${table}`))
  rival.exec('BEGIN IMMEDIATE')
  const wanted = { storeId, productId: productId(false) }
  return { shop, ann, guest: visitor(), wanted, contents, unlock: () => rival.exec('ROLLBACK') }
}

test.each([
  ['signing in', ({ guest }) => guest.submit('/sign-in'), 303],
  ['registering', ({ guest }) => guest.submit('/register', { email: 'bob@example.com' }), 303],
  ['signing out', ({ guest }) => guest.request('/api/session', { method: 'DELETE' }), 200],
  ['reserving', ({ ann, wanted }) => ann.reserve(wanted, 'the-same-key'), 201],
])('%s under a write lock is a 503 that leaves no trace', async (_, write, status) => {
  const locked = await lockedShop()
  const { ann, wanted, contents, unlock } = locked
  const before = contents()

  const refused = await write(locked)
  expect(refused.status).toBe(503)
  expect(refused.headers.get('Retry-After')).toBe('1')
  expect(refused.headers.get('Set-Cookie')).toBeNull()
  expect(JSON.stringify(refused.body)).toContain('The shop is busy')
  expect((await ann.request('/api/orders')).status).toBe(200)

  unlock()
  expect(contents()).toEqual(before)
  expect((await ann.reserve(wanted)).status).toBe(201)
  expect((await write(locked)).status).toBe(status)
})

test('the server waits only a moment for a lock', async () => {
  expect((await lockedShop()).shop.get('PRAGMA busy_timeout')).toEqual({ timeout: 100 })
})

test('sign-ins that met a lock do not count as guesses', async () => {
  const { guest, unlock } = await lockedShop()
  await Promise.all(Array.from({ length: 10 }, () => guest.submit('/sign-in')))
  unlock()
  expect((await guest.submit('/sign-in')).status).toBe(303)
})

import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { openTestShop } from '../test/openTestShop.ts'
import { scratchFolder } from '../test/scratchFolder.ts'
import { openDatabase } from './openDatabase.ts'
import { openShopDatabase } from './openShopDatabase.ts'

test('a file of version 0.1.0 keeps its members, and its orders with their keys', async () => {
  const file = join(scratchFolder(), 'shop.db')
  const old = openDatabase(file)
  old.exec(readFileSync(new URL('../test/shop-0.1.0.sql', import.meta.url), 'utf8'))
  old.close()

  const shop = openShopDatabase(file)
  onTestFinished(() => shop.close())
  const ann = openTestShop({ shop }).visitor()
  await ann.submit('/sign-in', { email: 'ann@example.com' })
  expect((await ann.get('/api/orders')).items).toMatchObject([
    { quantity: 2, store: { name: 'Łódź' }, idempotencyKey: 'placed-by-0-1-0' },
  ])
})

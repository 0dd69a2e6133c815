import { expect, test } from 'vitest'
import { auditOrders } from './auditOrders.ts'

test('an order acknowledged twice and stored once is in order', () => {
  expect(auditOrders(['a', 'b', 'a'], ['b', 'a'])).toEqual({ lost: [], doubled: [] })
})

test('finds an order that is missing, one stored twice, and one that nobody was told of', () => {
  expect(auditOrders(['a', 'b'], ['b', 'b', 'c'])).toEqual({ lost: ['a'], doubled: ['b', 'c'] })
})

import { expect, test } from 'vitest'
import { createPageCache } from './createPageCache.ts'

const policy = { maxEntries: 2, ttlMs: Infinity }
const asking = (query): any => ({ query, filters: undefined })

test('an entry that is used again takes no second place', () => {
  const cache = createPageCache(policy, undefined)
  for (const query of ['a', 'b']) cache.set(asking(query), { items: [query] })
  cache.get(asking('b'))

  expect(cache.get(asking('a'))).toEqual({ items: ['a'] })
})

test('a narrowed page has a total only if the whole one had', () => {
  const cache = createPageCache<string, never>(policy, (items) => items.slice(1))
  cache.set(asking('a'), { items: ['a', 'ab'] })
  cache.set(asking('x'), { items: ['x', 'xy'], total: 2 })

  expect(['ab', 'xy'].map((query) => cache.get(asking(query))?.total)).toEqual([undefined, 1])
})

import { Hono } from 'hono'
import { readSearch } from '../http/readSearch.ts'
import type { Stores } from './createStores.ts'

export function storeRoutes(stores: Stores): Hono {
  return new Hono()
    .get('/', (c) => {
      const { q, cursor } = readSearch(c)
      return c.json(stores.search(q, cursor))
    })
    .get('/:storeId', (c) => c.json(stores.get(c.req.param('storeId'))))
}

import { type Context, Hono } from 'hono'
import type { Ad, Product, ProductDetails, Store } from '../../shared/api.ts'
import { foldedWords } from '../../shared/foldedWords.ts'
import type { Sessions } from '../accounts/createSessions.ts'
import { type Entry, paginate } from '../http/paginate.ts'
import { readSearch } from '../http/readSearch.ts'
import { refusal } from '../http/refusal.ts'
import type { Orders } from '../orders/createOrders.ts'
import type { Stores } from '../stores/createStores.ts'
import { departments } from './departments.ts'
import { productInAd } from './productInAd.ts'
import { productsInAd } from './productsInAd.ts'
import { searchProducts } from './searchProducts.ts'

interface Services {
  stores: Stores
  sessions: Sessions
  orders: Orders
}

export function adRoutes({ stores, sessions, orders }: Services): Hono {
  function visibleProduct(c: Context, storeId: string, productId: string): ProductDetails {
    const product = productInAd(stores.get(storeId).id, productId)
    if (product.membersOnly && !sessions.accountOf(c)) {
      throw refusal(401, 'Sign in to see this members-only offer.')
    }
    return product
  }

  return new Hono()
    .get('/:storeId/ad', (c) => c.json(adOf(stores.get(c.req.param('storeId')))))
    .get('/:storeId/products', (c) => {
      const store = stores.get(c.req.param('storeId'))
      const { q, department, cursor } = readSearch(c)
      const words = foldedWords(q)
      const found = searchProducts(inDepartment(productsInAd(store.id), department), words)
      const isMember = sessions.accountOf(c) !== undefined

      const read = (after = 0, limit: number): Entry<Product>[] =>
        found.slice(after, after + limit).map((product, index) => ({
          position: after + index + 1,
          item: summaryOf(product, isMember),
        }))
      const scope = [store.id, department, words]
      return c.json(paginate({ scope, total: found.length, read }, cursor))
    })
    .get('/:storeId/products/:productId', (c) => {
      const { storeId, productId } = c.req.param()
      return c.json(visibleProduct(c, storeId, productId))
    })
    .get('/:storeId/products/:productId/stock', (c) => {
      const { storeId, productId } = c.req.param()
      return c.json(orders.stockOf(storeId, visibleProduct(c, storeId, productId).id))
    })
}

function adOf(store: Store): Ad {
  const products = productsInAd(store.id)
  return {
    store,
    departments: departments.map(({ id, name, emoji }) => {
      return { id, name, emoji, count: inDepartment(products, id).length }
    }),
    products: products.map(({ id, membersOnly }) => ({ id, membersOnly })),
  }
}

function inDepartment(products: ProductDetails[], departmentId: string): ProductDetails[] {
  if (departmentId === '') return products
  const ids = departments.map(({ id }) => id)
  if (!ids.includes(departmentId)) throw refusal(400, `department: use one of ${ids.join(', ')}`)
  return products.filter((product) => product.departmentId === departmentId)
}

function summaryOf(product: ProductDetails, isMember: boolean): Product {
  const { id, name, brand, size, emoji, departmentId, membersOnly } = product
  const offer = membersOnly && !isMember ? null : product.offer
  return { id, name, brand, size, emoji, departmentId, membersOnly, offer }
}

import { type Context, Hono } from 'hono'
import { z } from 'zod'
import { IDEMPOTENCY_KEY_HEADER, MAX_QUANTITY, MEMBER_HEADER } from '../../shared/api.ts'
import type { Sessions } from '../accounts/createSessions.ts'
import { readJson } from '../http/readJson.ts'
import { readSearch } from '../http/readSearch.ts'
import { refusal } from '../http/refusal.ts'
import { validate } from '../http/validate.ts'
import type { Orders } from './createOrders.ts'

const reservation = z.strictObject({
  storeId: z.string(),
  productId: z.string(),
  quantity: z.int().min(1).max(MAX_QUANTITY).default(1),
})

const idempotencyKey = z
  .string(`${IDEMPOTENCY_KEY_HEADER}: send this header, with 8 to 100 letters, digits, - or _`)
  .regex(/^[\w-]{8,100}$/)

export function orderRoutes({ orders, sessions }: { orders: Orders; sessions: Sessions }): Hono {
  function accountId(c: Context): number {
    const account = sessions.accountOf(c)
    if (!account) throw refusal(401, 'Sign in to reserve products and see your orders.')
    const shown = c.req.header(MEMBER_HEADER)
    if (shown !== undefined && shown !== encodeURIComponent(account.email)) {
      throw refusal(412, 'Someone else has signed in, in another window.')
    }
    return account.id
  }

  return new Hono()
    .get('/', (c) => c.json(orders.list(accountId(c), readSearch(c).cursor)))
    .get('/:orderId', (c) => c.json(orders.get(accountId(c), c.req.param('orderId'))))
    .post('/', async (c) => {
      const { order, isNew } = orders.reserve(
        accountId(c),
        validate(idempotencyKey, c.req.header(IDEMPOTENCY_KEY_HEADER)),
        validate(reservation, await readJson(c)),
      )
      return c.json(order, isNew ? 201 : 200)
    })
}

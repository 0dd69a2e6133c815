import type { HttpBindings } from '@hono/node-server'
import { type Context, Hono } from 'hono'
import { bodyLimit } from 'hono/body-limit'
import { compress } from 'hono/compress'
import { csrf } from 'hono/csrf'
import type { NetworkLab } from '../shared/api.ts'
import { createAccounts } from './accounts/createAccounts.ts'
import { createSessions } from './accounts/createSessions.ts'
import type { PasswordCost } from './accounts/hashPassword.ts'
import { sessionRoutes } from './accounts/sessionRoutes.ts'
import { signInRoutes } from './accounts/signInRoutes.ts'
import { adRoutes } from './ads/adRoutes.ts'
import { answerError } from './http/answerError.ts'
import { isOwnOrigin } from './http/isOwnOrigin.ts'
import { refusal } from './http/refusal.ts'
import { securityHeaders } from './http/securityHeaders.ts'
import { networkLab } from './networkLab/networkLab.ts'
import { createOrders } from './orders/createOrders.ts'
import { orderRoutes } from './orders/orderRoutes.ts'
import type { Database } from './sqlite/openDatabase.ts'
import { createStores } from './stores/createStores.ts'
import { storeRoutes } from './stores/storeRoutes.ts'

type App = Hono<{ Bindings: HttpBindings }>

/** Serves the React app, built or from source. */
export interface PageServer {
  routes: App
  /** The URLs of the page's own, which the sign-in forms wear too. */
  styleSheets: string[]
  hotReload: boolean
  close?: () => Promise<void>
}

export interface AppOptions {
  placeIndex: Database
  shop: Database
  page: PageServer
  withNetworkLab: boolean
  now?: () => number
  random?: () => number
  /** For tests, which would otherwise spend most of their time hashing. */
  passwordCost?: PasswordCost
}

const MAX_BODY_BYTES = 16 * 1024

/** The others fit in a packet, and the page's files are compressed as they are built. */
const LONG_ANSWERS = [
  '/api/stores',
  '/api/stores/:storeId/ad',
  '/api/stores/:storeId/products',
  '/api/orders',
  '/sign-in',
  '/register',
]

export function createApp(options: AppOptions): App {
  const { placeIndex, shop, page, withNetworkLab, now = Date.now, random = Math.random } = options
  const stores = createStores(placeIndex)
  const accounts = createAccounts(shop, options.passwordCost)
  const sessions = createSessions(shop, now)
  const orders = createOrders(shop, stores, now)

  const app: App = new Hono()
  app.onError(answerError)
  app.notFound(noSuchRoute)
  app.use(securityHeaders(page), csrf({ origin: isOwnOrigin }))
  app.use(bodyLimit({ maxSize: MAX_BODY_BYTES, onError: tooLarge }))
  app.on('GET', LONG_ANSWERS, compress())

  app.use('/api/*', (c, next) => {
    c.header('Cache-Control', 'no-store')
    return next()
  })
  // Ahead of the lab itself, so that it answers on any preset.
  app.get('/api/network-lab', (c) => c.json({ available: withNetworkLab } satisfies NetworkLab))
  if (withNetworkLab) app.use('/api/*', networkLab({ now, random }))

  app.route('/api/stores', storeRoutes(stores))
  app.route('/api/stores', adRoutes({ stores, sessions, orders }))
  app.route('/api/session', sessionRoutes(sessions))
  app.route('/api/orders', orderRoutes({ orders, sessions }))
  app.all('/api/*', noSuchRoute)

  app.route('/', signInRoutes({ accounts, sessions, styleSheets: page.styleSheets, now }))
  app.route('/', page.routes)
  return app
}

function noSuchRoute(c: Context): Response {
  return answerError(refusal(404, `There is no route for ${c.req.method} ${c.req.path}.`), c)
}

function tooLarge(): never {
  throw refusal(413, `The body is larger than ${MAX_BODY_BYTES} bytes.`)
}

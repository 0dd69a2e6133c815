import { safeReturnPath } from '@epickit/core-epics'
import type { HttpBindings } from '@hono/node-server'
import { type Context, Hono } from 'hono'
import { etag } from 'hono/etag'
import { HTTPException } from 'hono/http-exception'
import { clientAddress } from '../http/clientAddress.ts'
import { createAttemptLimit } from '../http/createAttemptLimit.ts'
import { refusal } from '../http/refusal.ts'
import { refusalOf } from '../http/refusalOf.ts'
import type { Accounts } from './createAccounts.ts'
import type { Sessions } from './createSessions.ts'
import { credentials } from './credentials.ts'
import { type Mode, signInPage } from './signInPage.ts'
import { signInScript } from './signInScript.ts'

type Env = { Bindings: HttpBindings }

interface Services {
  accounts: Accounts
  sessions: Sessions
  styleSheets: string[]
  now: () => number
}

/** The forms at `/sign-in` and `/register`, which stand in for an outside identity provider. */
export function signInRoutes({ accounts, sessions, styleSheets, now }: Services): Hono<Env> {
  const perAddress = createAttemptLimit({ attempts: 60, windowMs: 60_000, now })
  const perEmail = createAttemptLimit({ attempts: 10, windowMs: 5 * 60_000, now })

  async function authenticate(c: Context<Env>, mode: Mode, form: unknown): Promise<void> {
    const { data, error } = credentials.safeParse(form)
    if (error) throw refusal(400, error.issues[0]?.message ?? error.message)

    // Counted before the slow hash, so that guesses sent all at once are limited too. The email is
    // paired with the address, so that a stranger's guesses do not lock its owner out.
    const address = clientAddress(c)
    const guesser = `${address} ${data.email}`
    const waitSeconds = perAddress.attempt(address) || perEmail.attempt(guesser)
    if (waitSeconds > 0) {
      c.header('Retry-After', String(waitSeconds))
      throw refusal(429, `Too many attempts. Try again in ${Math.ceil(waitSeconds / 60)} min.`)
    }

    const admit = mode === 'register' ? accounts.register : accounts.signIn
    try {
      await admit(data, (accountId) => sessions.start(c, accountId))
      perEmail.forget(guesser)
    } catch (failure) {
      // The server's own trouble, such as a locked database, is not held against the visitor.
      if (!(failure instanceof HTTPException)) {
        perAddress.takeBack(address)
        perEmail.takeBack(guesser)
      }
      throw failure
    }
  }

  const routes = new Hono<Env>()
  routes.get('/sign-in.js', etag(), (c) =>
    c.body(signInScript, 200, { 'Content-Type': 'text/javascript', 'Cache-Control': 'no-cache' }),
  )

  for (const mode of ['sign-in', 'register'] as const) {
    routes.get(`/${mode}`, (c) => {
      const returnTo = safeReturnPath(c.req.query('returnTo'))
      // The form is never cached, so Back asks again and a signed-in visitor is sent onwards.
      c.header('Cache-Control', 'no-store')
      if (sessions.accountOf(c)) return c.redirect(returnTo, 303)
      return c.html(signInPage({ mode, returnTo, styleSheets }))
    })

    routes.post(`/${mode}`, async (c) => {
      const form = await c.req.parseBody().catch(() => {
        throw refusal(400, 'The body is not a valid form.')
      })
      const returnTo = safeReturnPath(form.returnTo ?? c.req.query('returnTo'))
      c.header('Cache-Control', 'no-store')
      try {
        await authenticate(c, mode, form)
        return c.redirect(returnTo, 303)
      } catch (error) {
        const refused = refusalOf(error, c)
        if (!refused) throw error
        const email = typeof form.email === 'string' ? form.email : ''
        const page = signInPage({ mode, returnTo, styleSheets, email, problem: refused.message })
        return c.html(page, refused.status)
      }
    })
  }
  return routes
}

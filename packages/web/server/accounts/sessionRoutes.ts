import { Hono } from 'hono'
import type { Session } from '../../shared/api.ts'
import type { Sessions } from './createSessions.ts'

export function sessionRoutes(sessions: Sessions): Hono {
  return new Hono()
    .get('/', (c) => {
      const account = sessions.accountOf(c)
      return c.json({ user: account ? { email: account.email } : null } satisfies Session)
    })
    .delete('/', (c) => {
      sessions.end(c)
      return c.json({ user: null } satisfies Session)
    })
}

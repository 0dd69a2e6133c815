import { createHash, randomBytes } from 'node:crypto'
import type { Context } from 'hono'
import { deleteCookie, getCookie, setCookie } from 'hono/cookie'
import type { Database } from '../sqlite/openDatabase.ts'

export interface Sessions {
  /** Whoever the request's cookie belongs to. */
  accountOf(c: Context): { id: number; email: string } | undefined
  start(c: Context, accountId: number): void
  end(c: Context): void
}

const COOKIE = 'epickit_session'
const LIFETIME_MS = 30 * 24 * 60 * 60_000

// Only a token's hash is stored, so a copy of the database signs nobody in.
const hashOf = (token = ''): string => createHash('sha256').update(token).digest('base64url')

export function createSessions(db: Database, now: () => number): Sessions {
  function revoke(c: Context): void {
    const sql = 'DELETE FROM sessions WHERE token_hash = ? OR expires_at <= ?'
    db.run(sql, hashOf(getCookie(c, COOKIE)), now())
  }

  return {
    accountOf: (c) =>
      db.get(
        `SELECT id, email FROM sessions JOIN accounts ON id = account_id
         WHERE token_hash = ? AND expires_at > ?`,
        hashOf(getCookie(c, COOKIE)),
        now(),
      ),

    start(c, accountId) {
      revoke(c)
      const token = randomBytes(32).toString('base64url')
      db.run('INSERT INTO sessions VALUES (?, ?, ?)', hashOf(token), accountId, now() + LIFETIME_MS)
      setCookie(c, COOKIE, token, {
        httpOnly: true,
        // Not Strict: a link followed from an email must find its reader signed in.
        sameSite: 'Lax',
        secure: c.req.header('Origin')?.startsWith('https:'),
        maxAge: LIFETIME_MS / 1000,
      })
    },

    end(c) {
      revoke(c)
      deleteCookie(c, COOKIE)
    },
  }
}

import { timingSafeEqual } from 'node:crypto'
import { refusal } from '../http/refusal.ts'
import type { Database } from '../sqlite/openDatabase.ts'
import { hashPassword } from './hashPassword.ts'

interface Credentials {
  email: string
  password: string
}

/** Both give the account's id, or refuse in words fit for the form. */
export interface Accounts {
  register(credentials: Credentials): Promise<number>
  signIn(credentials: Credentials): Promise<number>
}

export function createAccounts(db: Database): Accounts {
  return {
    async register({ email, password }) {
      const account = db.get<{ id: number }>(
        'INSERT INTO accounts (email, password_hash) VALUES (?, ?) ON CONFLICT DO NOTHING RETURNING id',
        email,
        await hashPassword(password),
      )
      if (!account) throw refusal(409, 'That email already has an account. Sign in instead.')
      return account.id
    },

    async signIn({ email, password }) {
      const account = db.get<{ id: number; hash: string }>(
        'SELECT id, password_hash AS hash FROM accounts WHERE email = ?',
        email,
      )
      // An unknown email is hashed too, so that it takes as long as a wrong password.
      const hash = await hashPassword(password, account?.hash)
      if (!account || !timingSafeEqual(Buffer.from(hash), Buffer.from(account.hash))) {
        throw refusal(401, 'That email and password don’t match an account.')
      }
      return account.id
    },
  }
}

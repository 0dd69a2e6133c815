import { timingSafeEqual } from 'node:crypto'
import { refusal } from '../http/refusal.ts'
import type { Database } from '../sqlite/openDatabase.ts'
import { hashPassword, type PasswordCost } from './hashPassword.ts'

interface Credentials {
  email: string
  password: string
}

type Admit = (credentials: Credentials, startSession: (accountId: number) => void) => Promise<void>

/** Both start a session, or refuse in words fit for the form. */
export interface Accounts {
  register: Admit
  signIn: Admit
}

const INSERT = `
  INSERT INTO accounts (email, password_hash) VALUES (?, ?) ON CONFLICT DO NOTHING RETURNING id`

export function createAccounts(db: Database, cost?: PasswordCost): Accounts {
  return {
    async register({ email, password }, startSession) {
      const hash = await hashPassword(password, undefined, cost)
      // Together, so that a visitor who is told to try again does not find their email taken.
      db.transaction(() => {
        const account = db.get<{ id: number }>(INSERT, email, hash)
        if (!account) throw refusal(409, 'That email already has an account. Sign in instead.')
        startSession(account.id)
      })
    },

    async signIn({ email, password }, startSession) {
      const account = db.get<{ id: number; hash: string }>(
        'SELECT id, password_hash AS hash FROM accounts WHERE email = ?',
        email,
      )
      // An unknown email is hashed too, so that it takes as long as a wrong password.
      const hash = await hashPassword(password, account?.hash, cost)
      if (!account || !timingSafeEqual(Buffer.from(hash), Buffer.from(account.hash))) {
        throw refusal(401, 'That email and password don’t match an account.')
      }
      db.transaction(() => startSession(account.id))
    },
  }
}

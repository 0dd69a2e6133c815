import { randomBytes, scrypt } from 'node:crypto'

export interface PasswordCost {
  N: number
  r: number
  p: number
}

// 32 MiB for each hash, in three passes.
const COST: PasswordCost = { N: 2 ** 15, r: 8, p: 3 }

/**
 * Returns `N$r$p$salt$hash`. Given an earlier result as `like`, it uses that one's cost and salt, so
 * the same password gives the same text again, also after the cost has been raised.
 */
export function hashPassword(password: string, like?: string, cost = COST): Promise<string> {
  const fresh = [cost.N, cost.r, cost.p, randomBytes(16).toString('base64url')]
  const [N, r, p, salt] = like?.split('$') ?? fresh
  const options = { N: Number(N), r: Number(r), p: Number(p), maxmem: 2 ** 28 }

  return new Promise((resolve, reject) => {
    // Keyboards differ in whether é is one code point or two.
    scrypt(password.normalize('NFKC'), String(salt), 32, options, (error, hash) => {
      if (error) reject(error)
      else resolve([N, r, p, salt, hash.toString('base64url')].join('$'))
    })
  })
}

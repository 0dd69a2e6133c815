import { expect, test } from 'vitest'
import { hashPassword } from './hashPassword.ts'

test('a hash has the full cost, and is made again from its own salt and cost', async () => {
  const hash = await hashPassword('correct horse')

  expect(hash).toMatch(/^32768\$8\$3\$/)
  expect(await hashPassword('correct horse', hash, { N: 16, r: 1, p: 1 })).toBe(hash)
})

import { expect, test } from 'vitest'
import { createAttemptLimit } from './createAttemptLimit.ts'

test('remembers a bounded number of keys, and forgets the oldest first', () => {
  const limit = createAttemptLimit({ attempts: 1, windowMs: 9000, now: () => 0, maxKeys: 2 })
  const waits = ['a', 'a', 'b', 'c', 'b', 'c', 'a'].map((key) => limit.attempt(key))
  expect(waits).toEqual([0, 9, 0, 0, 9, 9, 0])
})

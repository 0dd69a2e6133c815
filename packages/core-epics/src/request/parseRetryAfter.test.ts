import { expect, test } from 'vitest'
import { parseRetryAfter } from './parseRetryAfter.ts'

const date = 'Sun, 06 Nov 1994 08:49:30 GMT'

test.each([
  ['1.5', 1500],
  ['Sun Nov  6 08:49:37 1994', 7000],
  ['Sun, 06 Nov 1994 09:49:37 +0100', 7000],
  ['5 seconds', undefined],
  ['soon', undefined],
])('Retry-After: %s is %s ms', (header, ms) => {
  expect(parseRetryAfter((name) => (name === 'date' ? date : header))).toBe(ms)
})

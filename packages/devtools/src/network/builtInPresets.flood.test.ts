import { expect, test } from 'vitest'
import { builtInPresets } from './builtInPresets.ts'

test('out of order, each of 100,000 held requests goes ahead of the last, or is not held at all', () => {
  const { fate } = builtInPresets(() => 0, Math.random).find(({ name }) => name === 'Out of order')
  const delays = Array.from({ length: 100_000 }, () => fate({ method: 'GET', url: '/a' }).delayMs)

  expect(delays.slice(0, 3)).toEqual([3000, 1500, 750])
  expect(delays.filter((delayMs, n) => delayMs > 0 && delayMs >= delays[n - 1])).toEqual([])
})

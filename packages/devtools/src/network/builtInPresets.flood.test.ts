import { expect, test } from 'vitest'
import { builtInPresets } from './builtInPresets.ts'

test('out of order, 100,000 requests that are held each go ahead of the last', () => {
  const { fate } = builtInPresets(() => 0, Math.random).find(({ name }) => name === 'Out of order')
  const delays = Array.from({ length: 100_000 }, () => fate({ method: 'GET', url: '/a' }).delayMs)

  expect(delays.slice(0, 3)).toEqual([3000, 1500, 750])
  expect(delays.filter((delayMs, n) => delayMs > delays[n - 1])).toEqual([])
})

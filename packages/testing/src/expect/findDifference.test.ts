import { expect, test } from 'vitest'
import { findDifference } from './findDifference.ts'

test.each([
  [{ a: [1] }, { a: [1, undefined] }, 'a.length'],
  [[], {}, ''],
  [{ a: null }, {}, 'a'],
  [new Date(1), new Date(2), 'time'],
  [new Map([['k', 1]]), new Map([['k', 2]]), '[0][1]'],
  [new Set([1]), new Set([2]), '[0]'],
  [new Error('a'), new Error('b'), 'message'],
  [/a/, /b/, 'text'],
  [{ a: undefined, b: NaN }, { b: NaN }, undefined],
])('%o and %o differ at %j', (expected, actual, path) => {
  expect(findDifference(expected, actual)?.path).toBe(path)
})

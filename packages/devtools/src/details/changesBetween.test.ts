import { expect, test } from 'vitest'
import { changesBetween, MAX_CHANGES } from './changesBetween.ts'

const loop = (name) => {
  const value: any = { name }
  return Object.assign(value, { self: value })
}

test('changes are named by their paths, and there is an end to them', () => {
  expect(changesBetween({ a: { b: 1, c: 1 } }, { a: { b: 2, c: 1 } })).toEqual([
    { path: ['a', 'b'], expected: 1, actual: 2 },
  ])
  expect(changesBetween(loop('a'), loop('b'))).toHaveLength(1)
  expect(changesBetween({}, { ...Array(1000).fill(1) })).toHaveLength(MAX_CHANGES)
})

test('a state that cannot be read has changed as a whole', () => {
  const broken = Object.defineProperty({}, 'a', { enumerable: true, get: () => JSON.parse('{') })

  expect(changesBetween({}, broken).map(({ path }) => path)).toEqual([[]])
})

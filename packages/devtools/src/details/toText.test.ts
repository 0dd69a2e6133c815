import { expect, test } from 'vitest'
import { changesBetween, MAX_CHANGES } from './changesBetween.ts'
import { toLine, toText } from './toText.ts'

const loop = () => {
  const value: any = { name: 'loop' }
  return Object.assign(value, { self: value })
}

test('data reads as JSON', () => {
  const data = { id: 1, tags: ['a', null], when: new Date(0), none: {} }
  expect(toText(data)).toBe(JSON.stringify(data, null, 2))
})

test.each([
  [loop(), '{ "name": "loop", "self": [circular] }'],
  [new Map([['a', new Set([1n])]]), 'Map { "a": Set [ 1n ] }'],
  [
    Object.assign(new Error('No'), { status: 503 }),
    'Error { "name": "Error", "message": "No", "status": 503 }',
  ],
  [{ run() {}, id: Symbol('id'), n: NaN }, '{ "run": [function], "id": Symbol(id), "n": NaN }'],
  [
    {
      get broken() {
        throw new Error('No')
      },
    },
    '{ "broken": [unreadable] }',
  ],
  [new Uint8Array(1e6), '[Uint8Array]'],
  [Object.create(null), '{}'],
])('what JSON cannot hold is shown all the same (%#)', (value, line) => {
  expect(toLine(value)).toBe(line)
})

test('a huge value is cut short, however it is huge', () => {
  const wide = Array.from({ length: 12 }).reduce((inner) => Array(1000).fill(inner), 'leaf')
  for (const value of ['x'.repeat(1e7), Array(1e7), wide]) {
    expect(toText(value)).toContain('…')
    expect(toText(value).length).toBeLessThan(12_000)
  }
})

test('changes are named by their paths, and there is an end to them', () => {
  expect(changesBetween({ a: { b: 1, c: 1 } }, { a: { b: 2, c: 1 } })).toEqual([
    { path: 'a.b', before: 1, after: 2 },
  ])
  expect(changesBetween(loop(), loop())).toHaveLength(1)
  expect(changesBetween({}, { ...Array(1000).fill(1) })).toHaveLength(MAX_CHANGES)
})

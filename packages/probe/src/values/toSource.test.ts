import { runInThisContext } from 'node:vm'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { excerpt, preview, toSource } from './toSource.ts'

const evaluate = (value) => runInThisContext(`(${toSource(value)})`)

test('any data evaluates back to itself', () => {
  const data = fc.anything({
    withBigInt: true,
    withDate: true,
    withMap: true,
    withSet: true,
    stringUnit: 'binary',
  })

  fc.assert(
    fc.property(data, (value) => void expect(evaluate(value)).toEqual(value)),
    { seed: 1, numRuns: 500 },
  )
})

test.each([
  '"); process.exit(); ("',
  '`${1}`',
  '*/ \\',
  '\u2028\n',
  '\u0040vitest-environment jsdom',
  '//# sourceMappingURL\u003dx',
  '__proto__',
])('%j stays text, as a key too', (text) => {
  const value = { [text]: text }

  expect(Object.entries(evaluate(value))).toEqual([[text, text]])
  expect(toSource(value)).not.toMatch(/@vitest|sourceMappingURL=|\u2028/)
})

test('an error keeps its fields', () => {
  expect(evaluate(Object.assign(new Error('down'), { status: 503 }))).toMatchObject({
    message: 'down',
    status: 503,
  })
})

test('a preview is one short line, even of a cycle', () => {
  const cycle = { text: 'x'.repeat(200) }
  cycle.self = cycle

  expect(preview(cycle, 20)).toBe('{ text: "xxxxxxxxxx…')
})

const loop: any = { name: 'loop' }
loop.self = loop

test.each([
  [loop, '{ name: "loop", self: "[circular]" }'],
  [new Map([['a', new Set([1n])]]), 'new Map([["a", new Set([1n])]])'],
  [
    Object.assign(new Error('No'), { status: 503 }),
    'Object.assign(new Error("No"), { status: 503 })',
  ],
  [{ run() {}, id: Symbol('id'), n: NaN }, '{ run: "[function]", id: "[symbol]", n: NaN }'],
  [
    [Object.defineProperty({}, 'a', { enumerable: true, get: () => JSON.parse('{') })],
    '["[unreadable]"]',
  ],
  [{ nodeType: 1, [Symbol.toStringTag]: 'HTMLElement', fiber: loop }, '"[HTMLElement]"'],
  [Object.create(null), '{}'],
])('what JSON cannot hold is shown all the same (%#)', (value, line) => {
  expect([preview(value), excerpt(value)]).toEqual([line, line])
})

test('a huge value is cut short, however it is huge', () => {
  const wide = Array.from({ length: 12 }).reduce((inner) => Array(1000).fill(inner), 'leaf')
  for (const value of ['x'.repeat(1e7), Array(1e7), new Uint8Array(1e6), wide]) {
    expect(excerpt(value)).toContain('…')
    expect(excerpt(value).length).toBeLessThanOrEqual(10_000)
  }
})

import { runInThisContext } from 'node:vm'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { preview, toSource } from './toSource.ts'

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

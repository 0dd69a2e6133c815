import fc from 'fast-check'
import { expect, test } from 'vitest'
import { safeReturnPath } from './safeReturnPath.ts'

test.each(['/', '/a/b?c=d&e=//f#g', '/a//b', '/%2F%2Fa'])('keeps %s', (path) => {
  expect(safeReturnPath(path, '/home')).toBe(path)
})

test.each([
  ...[
    'https://evil.example',
    '//evil.example',
    '/\\evil.example',
    '/\t/evil.example',
    '/\n\r\\evil.example',
  ],
  ...[
    ' //evil.example',
    '/.//evil.example',
    '/a/..//evil.example',
    'javascript:alert(1)',
    'a/b',
    '//',
    '',
  ],
  ...[null, undefined, 7, { toString: () => '/a' }],
])('refuses %j', (value) => {
  expect([safeReturnPath(value), safeReturnPath(value, '/home')]).toEqual(['/', '/home'])
})

test('whatever it is given, the result stays on the origin and fits in a header', () => {
  const piece = fc.constantFrom(
    '/',
    '\\',
    '.',
    '..',
    '%2e',
    '\t',
    '\n',
    '\r',
    '\0',
    ' ',
    '?',
    '#',
    '@',
    ':',
    'a',
    'ł',
  )
  const property = fc.property(fc.array(piece), (pieces) => {
    const path = safeReturnPath(`/${pieces.join('')}`)

    expect(new URL(path, 'https://shop.example').origin).toBe('https://shop.example')
    expect(path).toMatch(/^\/[!-~]*$/)
  })
  fc.assert(property, { seed: 1, numRuns: 3000 })
})

import { runInNewContext } from 'node:vm'
import * as Immutable from 'immutable'
import { JSDOM } from 'jsdom'
import { expect, test } from 'vitest'
import { findDifference } from './findDifference.ts'
import { preview } from './toSource.ts'

const { window } = new JSDOM()
const form = (...fields) =>
  fields.reduce((all, field) => (all.append(...field), all), new FormData())
const Point = Immutable.Record({ x: 0 })
const cyclic = (n) => {
  const node = { n, self: {} }
  return Object.assign(node, { self: node })
}

// Each makes a value from 1 or 2, which must equal its own twin and differ from the other at `path`.
test.each([
  ['a[0]', (n) => ({ a: [n] })],
  ['a.length', (n) => ({ a: Array(n) })],
  ['a', (n) => (n > 1 ? { a: null } : { b: undefined })],
  ['', (n) => (n > 1 ? [] : {})],
  ['n', cyclic],
  ['time', (n) => new Date(n)],
  ['message', (n) => new Error(String(n))],
  ['text', (n) => new RegExp(String(n))],
  ['k', (n) => new Map([['k', n]])],
  ['[{ id: 1 }]', (n) => new Map([[{ id: 1 }, n]])],
  ['', (n) => new Map([[n, undefined]])],
  ['', (n) => new Set([{ n }])],
  ['q[1]', (n) => new URLSearchParams(`q=0&q=${n}`)],
  ['["x-n"]', (n) => new Headers({ 'X-N': String(n) })],
  ['n', (n) => form(['n', n])],
  ['f.bytes[0]', (n) => form(['f', new File([String(n)], 'a.txt')])],
  ['name', (n) => new File([], String(n))],
  ['bytes[2]', (n) => new Blob(['ab', String(n)])],
  ['bytes[0]', (n) => new window.File([String(n)], 'a.txt')],
  ['[1]', (n) => new Uint8Array([0, n]).buffer],
  ['[0]', (n) => new DataView(new Uint8Array([3, n]).buffer, 1)],
  ['a[0].b', (n) => Immutable.fromJS({ a: [{ b: n }] })],
  ['x', (n) => new Point({ x: n })],
  ['', (n) => Immutable.Set([n])],
  ['[0]', (n) => Immutable.OrderedSet([n, 3 - n])],
])('values differ at %j: %#', (path, make) => {
  expect(findDifference(make(1), make(1))).toBeUndefined()
  expect(findDifference(make(1), make(2))?.path).toBe(path)
  expect(preview(make(1))).not.toBe(preview(make(2)))
})

test.each([
  [new Set([1, { a: 2 }]), new Set([{ a: 2 }, 1])],
  [
    new Map([
      ['a', 1],
      ['b', 2],
    ]),
    new Map([
      ['b', 2],
      ['a', 1],
    ]),
  ],
  [form(['a', 1], ['b', 2]), form(['b', 2], ['a', 1])],
  [Immutable.List([1, 2]).shift(), Immutable.List([2])],
  [Immutable.Map({ a: 1, b: 2 }), Immutable.Map({ b: 2 }).set('a', 1)],
  [{ a: undefined, b: NaN }, { b: NaN }],
  [
    [new Map([[1, new Date(1)]]), new Set([1]), new Uint8Array(1)],
    runInNewContext('[new Map([[1, new Date(1)]]), new Set([1]), new Uint8Array(1)]'),
  ],
])('order, history and realm make no difference: %#', (expected, actual) => {
  expect(findDifference(expected, actual)).toBeUndefined()
})

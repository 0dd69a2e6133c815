import { expect, test } from 'vitest'
import { sameValue } from './sameValue.ts'

class Money {
  constructor(public cents) {}
}
class Secret {
  #value
  constructor(value) {
    this.#value = value
  }
  read() {
    return this.#value
  }
}
const circular = () => {
  const it: any = {}
  return Object.assign(it, { left: it, right: it })
}

test.each([
  [
    { b: 1, c: 2, a: undefined },
    { c: 2, b: 1 },
  ],
  [new Set([1, { a: 2 }]), new Set([{ a: 2 }, 1])],
  [
    new Map([
      ['a', [1]],
      ['b', [2]],
    ]),
    new Map([
      ['b', [2]],
      ['a', [1]],
    ]),
  ],
  [{ id: 7n }, { id: 7n }],
  [new URLSearchParams('a=1&b=2'), new URLSearchParams('b=2&a=1')],
  [new Date(5), new Date(5)],
  [new URL('https://shop.example/a'), new URL('https://shop.example/a')],
  [new Uint8Array([1]), new Uint8Array([1])],
  [new Money(1), { cents: 1 }],
  [Object.create(null), {}],
  [NaN, NaN],
])('%o is the same as %o', (a, b) => {
  expect([sameValue(a, b), sameValue(b, a)]).toEqual([true, true])
})

test.each([
  [['a'], { 0: 'a' }],
  [
    [1, 2],
    [2, 1],
  ],
  [[1], [1, undefined]],
  [1, '1'],
  [7n, 7],
  [null, undefined],
  [{ max: Infinity }, { max: null }],
  [new Set([1]), new Set([2])],
  [new Set([1]), [1]],
  [new Set([{ a: 1 }, { a: 1 }]), new Set([{ a: 1 }, { a: 2 }])],
  [new Map([['a', 1]]), new Map([['a', 2]])],
  [new URLSearchParams('a=1&a=2'), new URLSearchParams('a=2&a=1')],
  [new Date(5), new Date(6)],
  [/a/, /b/],
  [new Blob(['a']), new Blob(['b'])],
  [new Uint8Array([1]).buffer, new Uint8Array([2]).buffer],
  [new Secret(1), new Secret(2)],
  [circular(), circular()],
])('%o differs from %o', (a, b) => {
  expect([sameValue(a, b), sameValue(b, a)]).toEqual([false, false])
})

test('what shows its content is not the same as what hides it, either way round', () => {
  class Hidden {}
  class Iterable {
    *[Symbol.iterator]() {}
  }

  for (const [a, b] of [
    [{}, new Hidden()],
    [{}, new Iterable()],
    [{}, null],
    [{}, 1],
  ])
    expect([sameValue(a, b), sameValue(b, a)]).toEqual([false, false])
})

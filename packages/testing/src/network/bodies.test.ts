import { defer, NEVER, of } from 'rxjs'
import { ajax } from 'rxjs/ajax'
import { catchError, map } from 'rxjs/operators'
import { describe, expect, test } from 'vitest'
import { failureOf, pong, reducer } from '../../test/fixtures.ts'
import { simulate, simulateAsync } from '../index.ts'

/** The epic catches errors, which must not hide a refusal. */
const sending = (send, answer) => ({
  epic: () =>
    defer(send).pipe(
      catchError(() => of('caught')),
      map((value) => pong(value)),
    ),
  reducer,
  network: { '* /a': answer },
})
const viaFetch = () => fetch('/a').then((response) => response.text())
function viaXhr(body?) {
  const xhr = new XMLHttpRequest()
  xhr.open('POST', '/a')
  xhr.send(body)
  return NEVER
}

class Account {
  #balance = 1
  get balance() {
    return this.#balance
  }
}
class Item {
  id = 1
}
const ifPresent = (name, make) => (name in globalThis ? [make()] : [])

const opaque = [
  ['a Map', new Map([['a', 1]]), 'Object.fromEntries(it)'],
  ['a Set', new Set([1]), '[...it]'],
  ['a Generator', (function* () {})(), '[...it]'],
  ['a Promise', Promise.resolve(1), 'resolves to'],
  ['an Observable', of(1), 'its whole content'],
  ['an Account', new Account(), 'toJSON'],
  ['a WeakMap', new WeakMap(), 'plain data'],
  ...ifPresent('Response', () => ['a Response', new Response('a'), '{ status, headers, body }']),
]
const streams = [
  ['an AsyncGenerator', (async function* () {})(), 'its whole content'],
  ['a Readable', new (process.getBuiltinModule('stream').Readable)(), 'its whole content'],
  ...ifPresent('ReadableStream', () => [
    'a ReadableStream',
    new ReadableStream(),
    'its whole content',
  ]),
]

describe("a reply's body", () => {
  test.each([
    ...opaque,
    ...streams,
    ['an Error', new Error('No.'), 'plain data'],
    ['a RegExp', /a/, 'plain data'],
    ['a function', () => 1, '() => ({ body })'],
    ...ifPresent('FormData', () => ['a FormData', new FormData(), 'Object.fromEntries(it)']),
  ])('is refused by name if it is %s', async (name, body, advice) => {
    for (const send of [viaFetch, viaXhr, () => ajax.getJSON('/a')]) {
      const { kind, message } = await simulateAsync(sending(send, { body })).catch((error) => error)

      expect(kind).toBe('network')
      expect(message).toContain(`the route "* /a" threw TypeError: body is ${name}, `)
      expect(message).toContain(advice)
    }
  })

  test.each([
    ['body.rows[1].tags is a Set', { rows: [{}, { tags: new Set() }] }],
    ['body.image is a Uint8Array', { image: new Uint8Array(1) }],
    ['body[0] is an ArrayBuffer', [new ArrayBuffer(1)]],
    ['body.page is a Map', { page: { toJSON: () => new Map() } }],
  ])('is refused at any depth: %s', (message, body) => {
    expect(() => simulate(sending(viaXhr, { body }))).toThrow(message)
  })

  test("is refused as a failure's too", () => {
    const answer = { mayFail: true, failure: { status: 500, body: new Map() } }
    const replies = [{ afterMs: 1, fails: true }]

    expect(() => simulate({ ...sending(viaXhr, answer), replies })).toThrow('body is a Map')
  })

  test.each([
    ['a=1&a=%C3%A9', new URLSearchParams('a=1&a=é')],
    ['bc', new Uint8Array([97, 98, 99, 100]).subarray(1, 3)],
    ['b', new DataView(new Uint8Array([97, 98]).buffer, 1)],
    [
      '{"at":"1970-01-01T00:00:00.000Z","items":[{"id":1}]}',
      { at: new Date(0), items: [new Item()] },
    ],
    ['{"error":{"code":1}}', { error: Object.assign(new Error('No.'), { code: 1 }) }],
    ['{"id":1}', Object.assign(new Item(), { *[Symbol.iterator]() {} })],
    ['[[1]]', [Object.assign(new Set(), { toJSON: () => [1] })]],
    ['{"pipe":1,"then":2}', { pipe: 1, then: 2, absent: undefined }],
    ['null', null],
    ...ifPresent('Blob', () => ['aé', new Blob(['a', 'é'])]),
  ])('arrives as %s', async (text, body) => {
    expect((await simulateAsync(sending(viaFetch, { body }))).actions[0].action).toEqual(pong(text))
  })

  test("counts in bytes in XHR's progress", () => {
    let loaded
    function send(xhr = new XMLHttpRequest()) {
      xhr.onprogress = (event) => (loaded = event.loaded)
      xhr.open('GET', '/a')
      xhr.send()
      return NEVER
    }
    simulate(sending(send, { body: 'Łódź' }))

    expect(loaded).toBe(7)
  })

  test.each([
    ['application/atom+xml', globalThis.DOMParser && 'feed'],
    ['text/plain', undefined],
  ])('of the type %s is a document to XHR only if that is XML', (type, root) => {
    let xhr
    const send = () => ((xhr = new XMLHttpRequest()).open('GET', '/a'), xhr.send(), NEVER)
    simulate(sending(send, { headers: { 'content-type': type }, body: '<feed/>' }))

    expect(xhr.responseXML && xhr.responseXML.documentElement.tagName).toBe(root ?? null)
  })
})

describe("a request's body", () => {
  test.each([...opaque, ...streams])('is refused by XHR if it is %s', (name, body, advice) => {
    const { kind, message } = failureOf(() => simulate(sending(() => viaXhr(body), {})))

    expect(kind).toBe('network')
    expect(message).toContain(`the body of POST /a is ${name}, `)
    expect(message).toContain(advice)
  })

  test.each(opaque)('is refused by fetch if it is %s', async (name, body) => {
    await expect(
      simulateAsync(sending(() => fetch('/a', { method: 'PUT', body }), {})),
    ).rejects.toThrow(`the body of PUT /a is ${name}, `)
  })

  test.each(
    [
      [
        'application/x-www-form-urlencoded',
        new URLSearchParams('a=1&b=2&a=3'),
        { a: ['1', '3'], b: '2' },
      ],
      ['text/plain', new URL('http://a.example/'), 'http://a.example/'],
      [undefined, new Uint8Array([1])],
      ...ifPresent('Blob', () => ['image/png', new Blob(['a'], { type: 'image/png' })]),
      ...ifPresent('FormData', () => ['multipart/form-data', new FormData()]),
    ].map(([type, body, read = body]) => [type, body, read]),
  )('reaches its route whole, with the type %s', async (type, body, read) => {
    for (const send of [() => viaXhr(body), () => fetch('/a', { method: 'POST', body })]) {
      let request
      await simulateAsync(sending(send, (it) => void (request = it)))

      expect([request.headers['content-type']?.split(';')[0], request.body]).toEqual([type, read])
    }
  })

  test('is refused when a Request has made text of it', async () => {
    const send = () => fetch(new Request('/a', { method: 'PUT', body: new Map() }))

    await expect(simulateAsync(sending(send, {}))).rejects.toThrow('the content of that Map')
  })

  test('stays bytes in a Request, though its type has "xml" in it', async () => {
    const headers = { 'content-type': 'application/vnd.openxmlformats-officedocument' }
    const send = () =>
      fetch(new Request('/a', { method: 'PUT', headers, body: new Uint8Array([255]) }))
    const { requests } = await simulateAsync(sending(send, {}))

    expect([...new Uint8Array(requests[0].body)]).toEqual([255])
  })
})

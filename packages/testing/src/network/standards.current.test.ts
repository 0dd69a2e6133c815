import { once } from 'node:events'
import { createServer, request } from 'node:http'
import { Readable } from 'node:stream'
import { buffer } from 'node:stream/consumers'
import { readFile } from 'node:fs/promises'
import timers from 'node:timers/promises'
import { promisify } from 'node:util'
import { gzip } from 'node:zlib'
import { JSDOM, VirtualConsole } from 'jsdom'
import { defer } from 'rxjs'
import { map } from 'rxjs/operators'
import { afterAll, beforeEach, describe, expect, test, vi } from 'vitest'
import { failureOf, ping, pong, reducer } from '../../test/fixtures.ts'
import { explore, simulate, simulateAsync } from '../index.ts'

// Each call runs twice: on Node's fetch or jsdom's XHR against a loopback server, and in a run.
const JSON_TYPE = { 'content-type': 'application/json' }
const answers = {
  json: () => ({ headers: { ...JSON_TYPE, 'x-total': '3' }, body: '{"name":"Łódź"}' }),
  missing: () => ({ status: 404, headers: JSON_TYPE, body: 'not JSON' }),
  empty: () => ({ status: 204 }),
  blank: () => ({}),
  loop: () => ({ status: 302, headers: { location: 'loop' } }),
  nowhere: () => ({ status: 302 }),
  astray: () => ({ status: 302, headers: { location: 'mailto:ann' } }),
  ...Object.fromEntries(
    [301, 302, 303, 307, 308].map((status) => [
      status,
      () => ({ status, headers: { location: '/echo' } }),
    ]),
  ),
  echo: (method, type, body) => ({
    headers: JSON_TYPE,
    body: JSON.stringify([method, type, body]),
  }),
}
const network = {
  '* /dropped': { networkError: true },
  '* /silent': { afterMs: Infinity },
  '* /:name': ({ params, method, headers, body }) =>
    answers[params.name](method, headers['content-type'], body),
}

let requests = []
let isKeptAlive = false
const server = createServer((incoming, outgoing) => {
  const name = incoming.url.slice(1)
  // One that its test has aborted may arrive during a later test.
  if (name !== 'silent') requests.push(`${incoming.method} ${incoming.url}`)
  if (name === 'dropped') incoming.destroy()
  void buffer(incoming).then(
    (sent) => {
      if (!answers[name]) return
      const {
        status = 200,
        headers,
        body,
      } = answers[name](
        incoming.method,
        incoming.headers['content-type'],
        String(sent) || undefined,
      )
      outgoing
        .writeHead(status, { ...headers, connection: isKeptAlive ? 'keep-alive' : 'close' })
        .end(body)
    },
    () => {},
  )
})
await once(server.listen(0, '127.0.0.1'), 'listening')
const origin = `http://127.0.0.1:${server.address().port}`
afterAll(() => void server.close().closeAllConnections())

const once$ = (work) => ({ epic: () => defer(work).pipe(map((value) => pong(value))), reducer })
const inRun = async (work) =>
  (await simulateAsync({ ...once$(work), network })).actions[0].action.payload

describe('fetch', () => {
  const summary = async (response) => [
    ...['status', 'statusText', 'ok', 'url', 'type', 'redirected'].map((key) => response[key]),
    response.body === null,
    response.headers.has('content-type'),
    response.headers.get('X-Total'),
    await response.clone().text(),
    await response.json().catch(({ name }) => name),
    await response.text().catch(({ name }) => name),
  ]
  const aborted = (reason?) => {
    const controller = new AbortController()
    setTimeout(() => controller.abort(reason), 5)
    return controller.signal
  }

  const post = (init?) => new Request(`${origin}/echo`, { method: 'POST', body: 'hi', ...init })
  const upload = (body, init?) =>
    fetch(`${origin}/echo`, {
      method: 'PUT',
      headers: { 'content-type': 'text/csv' },
      body,
      duplex: 'half',
      ...init,
    })
  async function* slowly() {
    yield Buffer.from('a,')
    await new Promise((resolve) => setTimeout(resolve, 1))
    yield Buffer.from('é')
  }

  test.each([
    ...[301, 302, 303, 307, 308].flatMap((status) =>
      ['POST', 'PUT'].map((method) => [
        `a ${status} after a ${method}`,
        () => fetch(`${origin}/${status}`, { method, body: 'hi' }),
      ]),
    ),
    ['endless redirects', () => fetch(`${origin}/loop`)],
    ['a redirect with no location', () => fetch(`${origin}/nowhere`)],
    ['a redirect out of HTTP', () => fetch(`${origin}/astray`)],
    ["redirect: 'manual'", () => fetch(`${origin}/302`, { redirect: 'manual' })],
    ["redirect: 'error'", () => fetch(new Request(`${origin}/302`, { redirect: 'error' }))],
    ['a 200 with no body', () => fetch(`${origin}/blank`)],
    [
      "a change to a response's headers",
      () => fetch(`${origin}/json`).then((it) => (it.headers.set('a', 'b'), it)),
    ],
    ['a header with no value', () => fetch(`${origin}/json`, { headers: [['a']] })],
    ['a Request and a body of null', () => fetch(post(), { body: null })],
    [
      'a Request and a signal of null',
      () => fetch(post({ signal: AbortSignal.abort() }), { signal: null }),
    ],
    ['a Request with a body, sent by GET', () => fetch(post(), { method: 'GET' })],
    [
      'a Request that is sent twice',
      (request = post()) => fetch(request).then(() => fetch(request)),
    ],
    ['a plain object as the body', () => upload({ a: 1 })],
    ['a web stream as the body', () => upload(ReadableStream.from(slowly()))],
    ['a Node stream as the body', () => upload(Readable.from(slowly()))],
    ['an async iterable as the body', () => upload(slowly())],
    ['a stream without `duplex`', () => upload(new ReadableStream(), { duplex: undefined })],
    [
      'a stream that fails',
      () => upload(new ReadableStream({ pull: (it) => it.error(new RangeError()) })),
    ],
    ['an abort during a stream', () => upload(new ReadableStream(), { signal: aborted() })],
    ['JSON', () => fetch(`${origin}/json#part`)],
    ['a URL object', () => fetch(new URL('/json', origin))],
    ['a 404', () => fetch(`${origin}/missing`)],
    ['a 204', () => fetch(`${origin}/empty`)],
    ['HEAD', () => fetch(`${origin}/json`, { method: 'HEAD' })],
    ['a text body', () => fetch(`${origin}/echo`, { method: 'put', body: 'é' })],
    [
      'a Request',
      () =>
        fetch(
          new Request(`${origin}/echo`, {
            method: 'POST',
            body: 'hi',
            headers: [['Content-Type', 'text/csv']],
          }),
        ),
    ],
    ['a Request with no body', () => fetch(new Request(`${origin}/echo`, { method: 'DELETE' }))],
    ['a GET with a body', () => fetch(`${origin}/echo`, { body: 'hi' })],
    ['a header outside Latin-1', () => fetch(`${origin}/json`, { headers: { 'x-town': 'Łódź' } })],
    ['a header in Latin-1', () => fetch(`${origin}/json`, { headers: { 'x-town': ' Köln\n' } })],
    ['a header of two lines', () => fetch(`${origin}/json`, { headers: { a: 'b\nc' } })],
    ['a bad name of a header', () => fetch(`${origin}/json`, { headers: [['a b', 'c']] })],
    ['a forbidden method', () => fetch(`${origin}/json`, { method: 'trace' })],
    ['a method that is no word', () => fetch(`${origin}/json`, { method: 'GET IT' })],
    ['credentials in the URL', () => fetch(`${origin.replace('//', '//ann:secret@')}/json`)],
    ['a URL that is none', () => fetch('http://')],
    ['a clone', () => fetch(`${origin}/json`).then((response) => response.clone().clone())],
    ['a dropped connection', () => fetch(`${origin}/dropped`)],
    ['an abort', () => fetch(`${origin}/silent`, { signal: aborted() })],
    [
      'an abort with a reason',
      () => fetch(`${origin}/silent`, { signal: aborted(new RangeError()) }),
    ],
    [
      'a signal that is already aborted',
      () => fetch(`${origin}/json`, { signal: AbortSignal.abort() }),
    ],
    ['a timeout', () => fetch(`${origin}/silent`, { signal: AbortSignal.timeout(5) })],
  ])('does what Node does with %s', async (_name, send) => {
    const work = () => send().then(summary, ({ name }) => name)

    expect(await inRun(work)).toEqual(await work())
  })

  test.each([
    ['text', (response) => response.text()],
    ['json', (response) => response.json()],
    ['blob', (response) => response.blob()],
    ['the stream', (response) => response.body.getReader().read()],
  ])('after an abort, refuses the body as Node does: %s', async (_name, read) => {
    async function work() {
      const controller = new AbortController()
      const response = await fetch(`${origin}/json`, { signal: controller.signal })
      controller.abort()
      return read(response).then(
        () => 'read',
        ({ name }) => name,
      )
    }

    expect([await inRun(work), await work()]).toEqual(['AbortError', 'AbortError'])
  })

  test('sends "patch" as it is written, which no route for PATCH answers', async () => {
    const send = (method) => () => fetch('/a', { method })
    const network = { 'PATCH /a': {}, 'PUT /a': {} }

    expect((await simulateAsync({ ...once$(send('put')), network })).requests[0].method).toBe('PUT')
    await expect(simulateAsync({ ...once$(send('patch')), network })).rejects.toThrow(
      'no route answers patch /a. That method is sent as it is written',
    )
  })
})

describe('XMLHttpRequest', () => {
  const EVENTS = ['readystatechange', 'loadstart', 'load', 'error', 'abort', 'timeout', 'loadend']

  function trace(Xhr, { path, method = 'GET', body, settings, afterSend }) {
    return new Promise((resolve) => {
      const xhr = new Xhr()
      const seen = []
      for (const type of EVENTS)
        xhr.addEventListener(type, () => seen.push(`${type} ${xhr.readyState} ${xhr.status}`))
      xhr.onloadend = () =>
        queueMicrotask(() => {
          const response =
            xhr.responseType === 'arraybuffer'
              ? xhr.response.byteLength
              : JSON.stringify(xhr.response)
          resolve([
            seen,
            response,
            xhr.response === xhr.response,
            xhr.statusText,
            xhr.responseURL,
            xhr.getResponseHeader('X-Total'),
          ])
        })
      xhr.open(method, origin + path)
      Object.assign(xhr, settings).send(body)
      afterSend?.(xhr, seen)
    })
  }

  test.each([
    ['text', { path: '/json' }],
    ['JSON', { path: '/json', settings: { responseType: 'json' } }],
    ['bytes', { path: '/json', settings: { responseType: 'arraybuffer' } }],
    ['a 404 that is not JSON', { path: '/missing', settings: { responseType: 'json' } }],
    ['a 204', { path: '/empty' }],
    ['a redirect', { path: '/303' }],
    ['a body', { path: '/echo', method: 'post', body: 'é' }],
    ['a GET with a body', { path: '/echo', body: 'dropped' }],
    ['a dropped connection', { path: '/dropped' }],
    [
      'an abort',
      { path: '/silent', afterSend: (xhr, seen) => (xhr.abort(), seen.push(xhr.readyState)) },
    ],
    [
      'a second send',
      { path: '/json', afterSend: (xhr, seen) => seen.push(failureOf(() => xhr.send()).name) },
    ],
    ['a timeout', { path: '/silent', settings: { timeout: 5 } }],
  ])('does what jsdom does with %s', async (_name, call) => {
    const { window } = new JSDOM('', { url: origin, virtualConsole: new VirtualConsole() })

    expect(await inRun(() => trace(XMLHttpRequest, call))).toEqual(
      await trace(window.XMLHttpRequest, call),
    )
  })
})

describe('nothing reaches a real server', () => {
  const takenEarly = fetch
  const remove = () => fetch(`${origin}/empty`, { method: 'DELETE' })
  const removeLater = async () => (await Promise.resolve(), remove())
  let imports = 0
  beforeEach(() => void (requests = []))

  /** Lets the test wait until an epic has gone on. */
  function probe() {
    let went
    const wentOn = new Promise((resolve) => (went = resolve))
    return { went, wentOn }
  }

  /** One request of the test's own, by which time any of the run's would have come. */
  async function expectNoOtherRequest() {
    await once(request(`${origin}/empty`).end(), 'response')
    expect(requests).toEqual(['GET /empty'])
  }

  test.each([
    ['fetch', remove],
    [
      'a fetch that was taken before the run',
      () => takenEarly(origin.replace('127.0.0.1', 'localhost')),
    ],
    ['node:http', () => new Promise((resolve) => request(origin).on('error', resolve).end())],
  ])('through %s', async (_name, send) => {
    await expect(simulateAsync(once$(send))).rejects.toMatchObject({ kind: 'network' })
    await expectNoOtherRequest()
  })

  test.each([
    ['fetch', () => takenEarly(`${origin}/json`).then((response) => response.text())],
    [
      'node:http',
      () =>
        new Promise((done) =>
          request(`${origin}/json`)
            .on('error', done)
            .on('response', (it) => it.resume().on('end', done))
            .end(),
        ),
    ],
  ])('nor on a connection of %s that was kept alive', async (_name, send) => {
    isKeptAlive = true
    await send().finally(() => (isKeptAlive = false))
    requests = []

    await expect(simulateAsync(once$(send))).rejects.toMatchObject({ kind: 'network' })
    await expectNoOtherRequest()
  })

  describe.each([
    ['import()', () => import(/* @vite-ignore */ `../../test/fixtures.ts?${++imports}`)],
    ['Web Crypto', () => crypto.subtle.digest('SHA-256', new Uint8Array(1e6))],
    ['a key', () => crypto.subtle.generateKey({ name: 'AES-GCM', length: 256 }, true, ['encrypt'])],
    ['a file', () => readFile(new URL(import.meta.url))],
    ['a compression', () => promisify(gzip)('text')],
    ['a real immediate', () => timers.setImmediate()],
  ])('after %s', (_name, work) => {
    const send = async () => (await work(), (await remove()).status)

    test('which a run waits for, with its clock standing still', async () => {
      const run = await simulateAsync({ ...once$(send), network, input: [[50, ping()]] })

      expect(run.requests).toMatchObject([{ method: 'DELETE', startedAt: 0, endedAt: 100 }])
      await expect(simulateAsync(once$(send))).rejects.toThrow('no route answers DELETE')
      await expectNoOtherRequest()
    })

    test('which a synchronous run refuses', async () => {
      const { went, wentOn } = probe()
      const scenario = once$(async () => (await work(), void remove(), went(Date.now())))

      expect(failureOf(() => simulate(scenario)).kind).toBe('promise')
      expect(await wentOn).toBe(0)
      await expectNoOtherRequest()
    })
  })

  test.each([
    ['a real timer', () => () => timers.setTimeout(50)],
    [
      'to wait for a promise',
      (loading = timers.setTimeout(300)) =>
        () =>
          loading,
    ],
  ])('after it has started %s, which fails the run at its line', async (what, prepare) => {
    const [work, { went, wentOn }] = [prepare(), probe()]
    const error = await simulateAsync(
      once$(async () => (await work(), void remove(), went())),
    ).catch((thrown) => thrown)
    const line = Number(/standards\.current\.test\.ts:(\d+)\. /.exec(error.message)[1])

    expect([error.kind, error.message]).toEqual([
      'unseen',
      expect.stringContaining(`started ${what}`),
    ])
    expect((await readFile(new URL(import.meta.url), 'utf8')).split('\n')[line - 1]).toMatch(
      /timers.setTimeout|await work/,
    )
    await wentOn
    await expectNoOtherRequest()
  })

  test('after a run has passed, which is then said aloud', async () => {
    const log = vi.spyOn(console, 'error').mockImplementation(() => {})
    const { went, wentOn } = probe()
    let resume
    await simulateAsync(
      once$(() => new Promise((it) => (resume = it)).then(() => went(void remove()))),
    )
    resume()
    await wentOn

    expect(log.mock.calls).toEqual([[expect.stringContaining(`not sent: DELETE ${origin}/empty`)]])
    log.mockRestore()
    await expectNoOtherRequest()
  })

  test.each([
    ['network', remove],
    ['promise', removeLater],
  ])('from a synchronous exploration that fails as %s, or after it', async (kind, send) => {
    expect(failureOf(() => explore({ ...once$(send), actions: [ping()] })).kind).toBe(kind)
    await expectNoOtherRequest()
  })

  test('but what other code sends meanwhile does', async () => {
    const running = simulateAsync({ ...once$(() => new Promise(() => {})), input: [[5, ping()]] })
    await Promise.resolve().then().then()
    await once(request(`${origin}/empty`).end(), 'response')

    expect([requests.length, (await running).endedAt]).toEqual([1, 5])
  })
})

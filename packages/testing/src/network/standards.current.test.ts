import { once } from 'node:events'
import { createServer, request } from 'node:http'
import { buffer } from 'node:stream/consumers'
import { JSDOM, VirtualConsole } from 'jsdom'
import { defer } from 'rxjs'
import { map } from 'rxjs/operators'
import { afterAll, beforeEach, describe, expect, test } from 'vitest'
import { failureOf, ping, pong, reducer } from '../../test/fixtures.ts'
import { explore, simulateAsync } from '../index.ts'

// Each call runs twice: on Node's fetch or jsdom's XHR against a loopback server, and in a run.
const JSON_TYPE = { 'content-type': 'application/json' }
const answers = {
  json: () => ({ headers: { ...JSON_TYPE, 'x-total': '3' }, body: '{"name":"Łódź"}' }),
  missing: () => ({ status: 404, headers: JSON_TYPE, body: 'not JSON' }),
  empty: () => ({ status: 204 }),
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
const server = createServer((incoming, outgoing) => {
  const name = incoming.url.slice(1)
  requests.push(`${incoming.method} ${incoming.url}`)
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
      outgoing.writeHead(status, { ...headers, connection: 'close' }).end(body)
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
    ...['status', 'statusText', 'ok', 'url'].map((key) => response[key]),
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

  test.each([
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
  beforeEach(() => void (requests = []))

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

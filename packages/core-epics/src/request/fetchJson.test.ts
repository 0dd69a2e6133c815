import { getEventListeners, once } from 'node:events'
import { text } from 'node:stream/consumers'
import { firstValueFrom } from 'rxjs'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { serve } from '../../test/serve.ts'
import { deadline, fetchJson, RequestError, toFailure } from '../index.ts'

const answering = async (status, body?, headers = {}) =>
  (await serve((_request, response) => response.writeHead(status, headers).end(body))).url
const get = (url, init?) => firstValueFrom(fetchJson(url, init))
const errorOf = (url, init?) =>
  get(url, init).then(
    () => expect.unreachable(),
    (error: unknown) => error,
  )

async function echo(path, init) {
  const { url } = await serve(async (request, response) => {
    const { method, headers } = request
    response.end(JSON.stringify({ method, url: request.url, headers, body: await text(request) }))
  })
  return get(url + path, init)
}

describe('the request', () => {
  test('is sent for each subscription, and not before', async () => {
    let count = 0
    const { url } = await serve((_request, response) => response.end(`${++count}`))
    const count$ = fetchJson(new URL(url))

    expect([await get(url), await firstValueFrom(count$), await firstValueFrom(count$)]).toEqual([
      1, 2, 3,
    ])
  })

  test.each([
    [
      '/a',
      { q: 'a&b=c #ł', page: 0, no: undefined, none: null },
      '/a?q=a%26b%3Dc+%23%C5%82&page=0',
    ],
    ['/a?x=1#top?', { tag: ['a', 'b'] }, '/a?x=1&tag=a&tag=b'],
    ['/a#top?', { on: false }, '/a?on=false'],
    ['/a?x=1', {}, '/a?x=1'],
    ['/a', null, '/a'],
    ['/a', { tag: new Set(['a', 'b']), id: 7n }, '/a?tag=a&tag=b&id=7'],
    ['/a', new URLSearchParams('tag=a&tag=b'), '/a?tag=a&tag=b'],
    ['/a', { q: 'half \ud83d' }, '/a?q=half+%EF%BF%BD'],
  ])('%s with %o asks for %s', async (path, params, url) => {
    expect(await echo(path, { params })).toMatchObject({ method: 'GET', url })
  })

  test('sends json as a POST', async () => {
    expect(await echo('/', { json: { a: 1 }, headers: { 'x-key': 'k' } })).toMatchObject({
      method: 'POST',
      headers: { 'content-type': 'application/json', 'x-key': 'k' },
      body: '{"a":1}',
    })
  })

  test('that cannot be written down fails, and does not blame the network', async () => {
    expect(await errorOf(await answering(200), { json: 1n })).toMatchObject({
      kind: 'unknown',
      message: expect.stringContaining('BigInt'),
    })
  })

  test.each([
    ['a relative URL', () => '/api?token=secret', {}],
    ['a URL with no scheme', (url) => url.replace('http://127.0.0.1', 'localhost'), {}],
    ['a password in the URL', (url) => url.replace('//', '//me:secret@'), {}],
    ['a bad header', (url) => url, { headers: { authorization: 'secret\nx' } }],
    ['a body on a GET', (url) => url, { body: 'secret' }],
  ])('with %s fails for good, and quotes none of it', async (_what, toUrl, init) => {
    const error = await errorOf(toUrl(await answering(200)), init)

    expect(error).toMatchObject({ kind: 'unknown', permanent: true, cause: expect.any(Error) })
    expect(error.message).toMatch(/^The request cannot be sent\. ./)
    expect(error.message).not.toContain('secret')
  })

  test('asks for JSON, unless told otherwise', async () => {
    expect((await echo('/', {})).headers.accept).toBe('application/json')
    expect((await echo('/', { headers: { Accept: 'a/b' } })).headers.accept).toBe('a/b')
  })

  test('is not sent under an aborted signal, and leaves no listener on a live one', async () => {
    const url = await answering(200, '1')
    const controller = new AbortController()

    await get(url, { signal: controller.signal })
    expect(getEventListeners(controller.signal, 'abort')).toEqual([])
    controller.abort()
    expect(await errorOf(url, { signal: controller.signal })).toMatchObject({ kind: 'unknown' })
  })

  test('keeps a method and content type of your own', async () => {
    const headers = { 'content-type': 'application/merge-patch+json' }

    expect(await echo('/', { json: null, method: 'PATCH', headers })).toMatchObject({
      method: 'PATCH',
      headers,
      body: 'null',
    })
  })
})

describe('a server that stalls', () => {
  async function stalling(start) {
    const { server, url } = await serve(() => {})
    const arrived = once(server, 'request').then(async ([, response]) => {
      const closed = once(response, 'close')
      await start(response)
      return { closed }
    })
    return { url, arrived }
  }
  const halfABody = (response) => new Promise((resolve) => response.write('{"items": [', resolve))

  test.each([
    ['before the headers', () => {}],
    ['in the body', halfABody],
  ])('%s is hung up on by unsubscribing', async (_where, start) => {
    const { url, arrived } = await stalling(start)
    const heard = []
    const subscription = fetchJson(url, { signal: new AbortController().signal }).subscribe({
      next: (value) => heard.push(value),
      error: (error) => heard.push(error),
    })
    const { closed } = await arrived

    subscription.unsubscribe()

    await closed
    expect(heard).toEqual([])
  })

  test('in the body is caught by a deadline', async () => {
    const { url } = await stalling(halfABody)

    await expect(firstValueFrom(fetchJson(url).pipe(deadline(50)))).rejects.toMatchObject({
      kind: 'timeout',
    })
  })

  test('is given up on by a signal of your own', async () => {
    const { url } = await stalling(halfABody)

    expect(await errorOf(url, { signal: AbortSignal.timeout(50) })).toMatchObject({
      kind: 'timeout',
    })
  })

  test('in the body of an error still gives its status, and is hung up on', async () => {
    const { url, arrived } = await stalling((response) => halfABody(response.writeHead(503)))

    expect(await errorOf(url)).toMatchObject({ kind: 'http', status: 503 })
    await (
      await arrived
    ).closed
  })
})

describe('the reply', () => {
  test.each([
    [204, undefined],
    [200, ''],
    [200, '\n'],
  ])('%i with the body %j is null', async (status, body) => {
    expect(await get(await answering(status, body))).toBeNull()
  })

  test('may start with a byte-order mark', async () => {
    expect(await get(await answering(200, '\ufeff["Łódź"]'))).toEqual(['Łódź'])
  })

  test('is what parse makes of it', async () => {
    expect(await get(await answering(200, '21'), { parse: (n) => n * 2 })).toBe(42)
  })

  test('that fails parse is a parse failure', async () => {
    const cause = new Error('no price')
    const error = await errorOf(await answering(200, '{}'), {
      parse: () => {
        throw cause
      },
    })

    expect(error).toBeInstanceOf(RequestError)
    expect(error).toMatchObject({
      name: 'RequestError',
      kind: 'parse',
      cause,
      message: expect.stringContaining('no price'),
    })
  })

  test('in HTML is a parse failure', async () => {
    expect(await errorOf(await answering(200, '<html>'))).toMatchObject({ kind: 'parse' })
  })

  test.each([
    [200, 'network'],
    [500, 'http'],
  ])('%i, cut short, is a failure of the kind %s', async (status, kind) => {
    const { url } = await serve((_request, response) => {
      response.writeHead(status, { 'content-length': 100 }).write('[1]', () => response.destroy())
    })

    expect(await errorOf(url)).toMatchObject({ kind })
  })

  test('that never starts is a network failure', async () => {
    const { url } = await serve((request) => request.socket.destroy())

    expect(await errorOf(url)).toMatchObject({ kind: 'network', cause: expect.any(Error) })
  })

  test.each([
    [304, undefined, 'The server answered 304.'],
    [300, '{}', 'The server answered 300.'],
    [400, '{"message":"Bad cursor."}', 'Bad cursor.'],
    [404, '{"message":7}', 'The server answered 404.'],
    [502, '<html>', 'The server answered 502.'],
    [500, '', 'The server answered 500.'],
  ])('%i with the body %j is an http failure', async (status, body, message) => {
    expect(await errorOf(await answering(status, body))).toMatchObject({
      kind: 'http',
      status,
      message,
    })
  })

  test('in problem+json gives its detail and its field errors', async () => {
    const body = { title: 'Invalid', detail: 'The name is taken.', errors: { name: ['taken'] } }
    const type = { 'content-type': 'application/problem+json' }

    expect(await errorOf(await answering(422, JSON.stringify(body), type))).toMatchObject({
      status: 422,
      message: 'The name is taken.',
      body,
    })
  })

  test('has its Retry-After read', async () => {
    expect(await errorOf(await answering(429, '', { 'retry-after': '3' }))).toMatchObject({
      retryAfterMs: 3000,
    })
  })
})

describe('at the edges', () => {
  const withFetch = (fetch) => {
    vi.stubGlobal('fetch', fetch)
    onTestFinished(() => void vi.unstubAllGlobals())
  }

  test('a reply that the page may not see is not worth a retry', async () => {
    withFetch(() => Promise.resolve(Response.error()))

    expect(toFailure(await errorOf('http://shop.test/'))).toEqual({
      kind: 'http',
      message: 'The server answered 0.',
      permanent: true,
    })
  })

  test("a failure that fetch words in its own way is the network's, if the request was sound", async () => {
    withFetch(() => Promise.reject(new Error('The gremlins ate it.')))

    expect(toFailure(await errorOf('http://shop.test/')).kind).toBe('network')
  })

  test("the caller's reason for aborting keeps fetch's error as its cause", async () => {
    const signal = AbortSignal.abort(new Error('Left the page.'))
    const cause = new Error('Aborted.')
    withFetch(() => Promise.reject(cause))

    expect(await errorOf('http://shop.test/', { signal })).toMatchObject({ cause })
  })

  test('only a request with `json` says that it sends JSON', async () => {
    expect((await echo('/', {})).headers).not.toHaveProperty('content-type')
  })
})

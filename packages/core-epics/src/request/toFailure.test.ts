import { TimeoutError } from 'rxjs'
import { afterEach, expect, test, vi } from 'vitest'
import { toFailure } from '../index.ts'

afterEach(() => {
  vi.useRealTimers()
  vi.unstubAllEnvs()
})

test.each([
  [{ status: 400 }, 'http'],
  [{ response: { status: 503 } }, 'http'],
  [{ status: 304 }, 'http'],
  [{ status: 200 }, 'unknown'],
  [{ status: '500' }, 'unknown'],
  [{ kind: 'network' }, 'network'],
  [{ kind: 'timeout' }, 'timeout'],
  [{ kind: 'http' }, 'http'],
  [{ kind: 'vegetable' }, 'unknown'],
  [{ name: 'AjaxError', status: 0 }, 'network'],
  [{ name: 'AjaxTimeoutError', status: 0 }, 'timeout'],
  [{ code: 'ERR_NETWORK' }, 'network'],
  [{ code: 'ECONNABORTED' }, 'timeout'],
  [{ code: 'ETIMEDOUT' }, 'timeout'],
  [new TimeoutError(), 'timeout'],
  [new SyntaxError('Unexpected token <'), 'parse'],
  [new TypeError('Failed to fetch'), 'network'],
  [new TypeError('NetworkError when attempting to fetch resource.'), 'network'],
  [new TypeError('Network request failed'), 'network'],
  [new TypeError('x is not a function'), 'unknown'],
  [new Error('Failed to fetch my slippers'), 'unknown'],
])('%o is a failure of the kind %s', (error, kind) => {
  expect(toFailure(error).kind).toBe(kind)
})

test.each([
  ['just text', { kind: 'unknown', message: 'just text' }],
  [undefined, { kind: 'unknown', message: 'The request failed (no reason given).' }],
  [
    { status: 500, message: '' },
    { kind: 'http', status: 500, message: 'The request failed (500).' },
  ],
  [
    { message: 'm', retryAfterMs: 0, body: new Map() },
    { kind: 'unknown', message: 'm', retryAfterMs: 0 },
  ],
  [
    { message: 'm', retryAfterMs: -1 },
    { kind: 'unknown', message: 'm' },
  ],
  [
    { message: 'm', retryAfterMs: Infinity },
    { kind: 'unknown', message: 'm' },
  ],
  [
    { message: 'm', xhr: {}, response: { headers: {} } },
    { kind: 'unknown', message: 'm' },
  ],
])('%o becomes plain data', (error, failure) => {
  expect(toFailure(error)).toStrictEqual(failure)
})

test('Retry-After is found on the errors of other clients', () => {
  const headers = new Headers({ 'Retry-After': '2' })

  expect(toFailure({ response: { status: 429, headers } }).retryAfterMs).toBe(2000)
  expect(
    toFailure({ status: 429, xhr: { getResponseHeader: (name) => headers.get(name) } })
      .retryAfterMs,
  ).toBe(2000)
})

test.each([
  ['120', 120_000],
  ['0.25', 250],
  ['Sun, 06 Nov 1994 08:49:37 GMT', 7000],
  ['Sunday, 06-Nov-94 08:49:37 GMT', 7000],
  ['Sun Nov  6 08:49:37 1994', 7000],
  ['Sun, 06 Nov 1994 08:00:00 GMT', 0],
  ['-5', undefined],
  ['5 apples', undefined],
  ['at 99:99:99', undefined],
  ['', undefined],
])('Retry-After: %s is %s ms', (header, ms) => {
  vi.stubEnv('TZ', 'Asia/Tokyo')
  vi.useFakeTimers({ now: Date.UTC(1994, 10, 6, 8, 49, 30) })

  expect(toFailure({ response: { headers: { 'retry-after': header } } }).retryAfterMs).toBe(ms)
})

test("a Retry-After date counts from the reply's Date, whatever this device's clock says", () => {
  const headers = {
    date: 'Sun, 06 Nov 1994 08:49:30 GMT',
    'retry-after': 'Sun, 06 Nov 1994 08:49:37 GMT',
  }

  expect(toFailure({ response: { status: 429, headers } }).retryAfterMs).toBe(7000)
})

test.each([
  [{ message: 'm', detail: 'd', title: 't' }, 'm'],
  [{ message: ['m'], detail: 'd', title: 't' }, 'd'],
  [{ title: 't', errors: { name: ['Required'] } }, 't'],
  [{ errors: [{ message: 'e' }] }, 'e'],
  ['<html>', 'HTTP 422'],
])('with the body %j, the message is %s', (body, message) => {
  expect(toFailure({ message: 'HTTP 422', response: { status: 422, data: body } })).toStrictEqual({
    kind: 'http',
    status: 422,
    message,
    body,
  })
})

test('a body that is too large, or is no plain data, is left out, and its message is kept', () => {
  const circular: any = { detail: 'd' }
  circular.self = circular
  const filled = (length) => ({
    detail: 'd',
    x: 'x'.repeat(length - '{"detail":"d","x":""}'.length),
  })

  expect(toFailure({ status: 400, data: filled(16_384) }).body).toEqual(filled(16_384))
  for (const data of [filled(16_385), circular]) {
    expect(toFailure({ status: 400, data })).toStrictEqual({
      kind: 'http',
      status: 400,
      message: 'd',
    })
  }
  expect(toFailure({ status: 400, data: { message: 'm'.repeat(20_000) } }).message).toHaveLength(
    1000,
  )
})

test("a server's complaint about a URL is not taken for the client's", () => {
  const failure = { kind: 'http', status: 400, message: 'Invalid URL', body: { field: 'link' } }

  expect(toFailure(failure)).toStrictEqual(failure)
})

test('the data of an error that no server sent is no body', () => {
  expect(toFailure({ message: 'm', data: { title: 'A book' } })).toStrictEqual({
    kind: 'unknown',
    message: 'm',
  })
})

test('a failure is left as it is', () => {
  const failure = {
    kind: 'unknown',
    message: 'See https://status.example',
    body: { message: 'other' },
    permanent: true,
  }

  expect(toFailure(failure)).toStrictEqual(failure)
})

test("rxjs/ajax's response is its body", () => {
  const response = { status: 'error', data: 1, errors: [{ message: 'No.' }] }

  expect(toFailure({ status: 409, xhr: {}, response })).toMatchObject({
    status: 409,
    body: response,
  })
})

test("Apollo 3's errors are read too", () => {
  const networkError = {
    statusCode: 401,
    result: { message: 'Sign in.' },
    response: { status: 401 },
  }

  expect(toFailure({ message: 'x', graphQLErrors: [], networkError })).toMatchObject({
    status: 401,
    message: 'Sign in.',
  })
  expect(toFailure({ graphQLErrors: [{ message: 'No.' }], networkError: null })).toMatchObject({
    message: 'No.',
    permanent: true,
  })
})

test('an empty list of GraphQL errors is no refusal', () => {
  expect(toFailure({ message: 'Oh.', graphQLErrors: [] })).toEqual(toFailure({ message: 'Oh.' }))
})

test("one refusal among a GraphQL server's own faults is still a refusal", () => {
  const fault = { extensions: { code: 'INTERNAL_SERVER_ERROR' } }
  const isPermanent = (...graphQLErrors) => !!toFailure({ graphQLErrors }).permanent

  expect([isPermanent(fault), isPermanent(fault, {}), isPermanent(fault, null)]).toEqual([
    false,
    true,
    true,
  ])
})

test.each([' \n', {}])('an error body of %j is left out', (data) => {
  expect(toFailure({ response: { status: 500, data } })).toEqual(
    toFailure({ response: { status: 500 } }),
  )
})

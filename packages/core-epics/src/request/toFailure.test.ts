import { TimeoutError } from 'rxjs'
import { afterEach, expect, test, vi } from 'vitest'
import { parseRetryAfter } from './parseRetryAfter.ts'
import { toFailure } from './toFailure.ts'

afterEach(() => {
  vi.useRealTimers()
  vi.unstubAllEnvs()
})

test.each([
  [{ status: 400 }, 'http'],
  [{ response: { status: 503 } }, 'http'],
  [{ status: 304 }, 'unknown'],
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

  expect(parseRetryAfter(header)).toBe(ms)
})

import { simulate } from '@epickit/testing'
import { throwError } from 'rxjs'
import { ajax } from 'rxjs/ajax'
import { expect, test } from 'vitest'
import { tokenRefreshEpic } from './tokenRefreshEpic'
import { requested, tokenRefreshSlice } from './tokenRefreshSlice'

const api = {
  get: (path: string, token: string) => ajax.getJSON(path, { Authorization: `Bearer ${token}` }),
  refresh: () => ajax.getJSON<string>('/token'),
}
const page = ({ headers }) =>
  headers.authorization === 'Bearer new' ? { body: ['row'] } : { status: 401 }

const runWith = (token, refresh = api.refresh) =>
  simulate({
    epic: tokenRefreshEpic,
    reducer: { tokenRefresh: tokenRefreshSlice.reducer },
    dependencies: { api: { ...api, refresh } },
    network: { 'GET /token': token, 'GET /:page': page },
    input: [
      [0, requested('/cart')],
      [50, requested('/orders')],
    ],
  })
const urlsOf = (run) => run.requests.map(({ url }) => url)
const [LOADED, FAILED] = [{ status: 'loaded', body: ['row'] }, { status: 'failed' }]

test('two 401s share one refresh, and both pages load', () => {
  const run = runWith({ body: '"new"' })

  expect(urlsOf(run)).toEqual(['/cart', '/orders', '/token', '/cart', '/orders'])
  expect(run.state.tokenRefresh.pages).toEqual({ '/cart': LOADED, '/orders': LOADED })
})

test('a 401 with the new token fails, and starts no loop', () => {
  const run = runWith({ body: '"no good"' })

  expect(urlsOf(run)).toHaveLength(5)
  expect(run.state.tokenRefresh.pages).toEqual({ '/cart': FAILED, '/orders': FAILED })
})

test.each([
  ['is refused', { status: 401 }, true],
  ['loses its connection', { networkError: true }, false],
])('when the refresh %s, both pages fail', (_how, token, isSignedOut) => {
  expect(runWith(token).state.tokenRefresh).toMatchObject({
    isSignedOut,
    pages: { '/cart': FAILED, '/orders': FAILED },
  })
})

test('a refresh that fails with no error fails the pages, and not the epic', () => {
  const run = runWith({}, () => throwError(() => undefined))

  expect(run.state.tokenRefresh.pages).toEqual({ '/cart': FAILED, '/orders': FAILED })
})

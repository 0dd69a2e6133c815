import { audit, expectNoFindings, type Audited } from '@epickit/testing'
import { expect, test } from 'vitest'
import { effort, noTimeout } from '../../test/exploration.ts'
import { loggedOut } from '../../test/fixtures.ts'
import { authChanged, loaded, loadFailed, makeLink } from '../../test/linkFixture.ts'
import { createPoller, createRootEpic, createSearch, fetchJson } from '../index.ts'

function expectClean(audited: Audited) {
  const { answered, failed, cancelled } = audited.coverage
  expectNoFindings(audited)
  expect(Math.min(answered, failed, cancelled)).toBeGreaterThan(0)
}

test('an audit finds nothing in a search', noTimeout, async () => {
  const search = createSearch({
    name: 'search',
    fetchPage: ({ query, filters, cursor }: any) =>
      fetchJson<any>('/items', { params: { query, ...filters, cursor } }),
    resetOn: loggedOut,
  })
  const { queryChanged, filtersChanged, nextPageRequested, submitted, refreshed, cleared } =
    search.actions

  expectClean(
    await audit({
      epic: createRootEpic({ search: search.epic }),
      reducer: { search: search.reducer },
      network: {
        'GET /items': ({ url, query }) => ({
          body: { items: [{ id: url }], nextCursor: query.cursor ? null : 'more' },
        }),
      },
      actions: [
        ...['ap', 'app', 'apple'].map((text) => queryChanged(text)),
        ...[
          filtersChanged({ aisle: 3 }),
          nextPageRequested(),
          submitted(),
          refreshed(),
          cleared(),
          loggedOut(),
        ],
      ],
      ...effort,
    }),
  )
})

test.each([
  ['that goes on', {}],
  ['that ends', { until: ({ id }) => id === 'a', deadlineMs: 15_000 }],
])('an audit finds nothing in a poll %s', noTimeout, async (_name, options) => {
  const poller = createPoller({
    name: 'poll',
    fetch: (id: string) => fetchJson<any>(`/orders/${id}`),
    getKey: (id) => id,
    intervalMs: 1000,
    resetOn: loggedOut,
    ...options,
  })
  const { started, stopped, cleared } = poller.actions

  expectClean(
    await audit({
      epic: poller.epic,
      reducer: { poll: poller.reducer },
      network: {
        'GET /orders/:id': ({ params }) => ({ body: { id: params.id, status: 'pending' } }),
      },
      actions: [started('a'), started('b'), stopped('a'), stopped(), cleared('b'), loggedOut()],
      ...effort,
    }),
  )
})

test('an audit finds nothing in a deep link', noTimeout, async () => {
  const { link, reducer } = makeLink({
    resolve: (id) => fetchJson(`/products/${id}`),
    selectAuth: (state) => state.auth,
    requiresAuth: (id) => id === 'wine',
    failOn: loadFailed,
    resetOn: loggedOut,
  })

  expectClean(
    await audit({
      epic: link.epic,
      reducer,
      network: {
        'GET /products/:id': ({ params }) =>
          params.id === 'missing' ? { status: 404 } : { body: params },
      },
      actions: [
        ...['bread', 'wine', 'missing'].map((id) => link.actions.linkOpened(id)),
        ...['signedIn', 'signedOut'].map((auth) => authChanged(auth)),
        ...[loaded(['bread', 'wine']), loadFailed('down'), link.actions.closed(), loggedOut()],
      ],
      ...effort,
    }),
  )
})

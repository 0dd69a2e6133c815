import { simulate } from '@epickit/testing'
import { combineEpics } from 'redux-observable'
import { describe, expect, test } from 'vitest'
import { httpError, noJitter, requests } from '../../test/fixtures.ts'
import { openStore } from '../../test/openStore.ts'
import { actions, makeSearch, pageFor } from '../../test/searchFixture.ts'
import { restored, withRestore } from '../../test/withRestore.ts'
import { bindSearchToUrl, createRootEpic, memoryHistory, trackEpic } from '../index.ts'

const { queryChanged, nextPageRequested, refreshed, revalidated } = actions
const signedIn = (name = 'ann') => ({ type: 'signedIn', name })
const signedOut = () => ({ type: 'signedOut' })
const user = (name = null, action) =>
  ({ signedIn: action.name, signedOut: null, other: name })[
    action.type.startsWith('signed') ? action.type : 'other'
  ]
const enabled = (state) => state.user !== null
const { selectors } = makeSearch({ enabled })
const idsOf = (state) => selectors.selectItems(state).map(({ id }: any) => id)

describe.each([
  ['combineEpics', combineEpics],
  ['the root epic', createRootEpic],
])('under %s', (_name, combine: any) => {
  /** The server answers in 200 ms, with one item that names the user, the query and the page. */
  function visit(input, { options, url, marbles = '200ms (r|)', ...scenario }: any = {}) {
    const search = makeSearch({
      enabled,
      fetchPage: ({ query, cursor = 1 }, { state, dependencies }) =>
        dependencies.api({
          items: [{ id: `${state.user} ${query} ${cursor}` }],
          nextCursor: cursor + 1,
        }),
      ...options,
    })
    const urlEpic = bindSearchToUrl(search, {
      toSearch: (url) => ({ query: url.slice(1) }),
      toUrl: ({ query }) => `/${query}`,
    })
    return simulate<any>({
      epic: url ? combine(urlEpic, search.epic) : combine(search.epic),
      reducer: withRestore({ search: search.reducer, user }),
      dependencies: ({ cold }) => ({
        api: (page) => cold(marbles, { r: page }, httpError(503)),
        environment: noJitter,
        history: memoryHistory(url),
      }),
      input,
      ...scenario,
    })
  }
  const annSearches = [
    [0, signedIn()],
    [0, queryChanged('apple')],
  ]

  test('nothing is sent until it is true, and then the text is, with no debounce', () => {
    const run = visit([
      [0, queryChanged('apple ')],
      [1000, refreshed()],
      [2000, revalidated()],
      [5000, signedIn()],
    ])

    expect(requests(run)).toEqual([[5000, 5200, 'answered']])
    expect([4999, 5000, 5200].map((at) => selectors.selectStatus(run.stateAt(at)))).toEqual([
      'idle',
      'loading',
      'success',
    ])
    expect(selectors.selectText(run.state)).toBe('apple ')
  })

  test.each([
    ['the debounce', 100, '200ms (r|)', []],
    ['a request', 400, '200ms (r|)', [[300, 400, 'cancelled']]],
    ['a backoff', 600, '200ms #', [[300, 500, 'failed']]],
  ])('turning false cancels %s', (_what, at, marbles, sent) => {
    const run = visit([...annSearches, [at, signedOut()]], { marbles })

    expect([requests(run), idsOf(run.state), run.endedAt]).toEqual([sent, [], at])
  })

  test("the next user gets nothing from the last one's cache", () => {
    const run = visit([
      ...annSearches,
      [1000, queryChanged('pear')],
      [2000, signedOut()],
      [2500, queryChanged('apple')],
      [2600, queryChanged('pear')],
      [3000, signedIn('bob')],
      [4000, queryChanged('apple')],
    ])

    expect([2550, 3999, 5000].map((at) => idsOf(run.stateAt(at)))).toEqual([
      ['ann pear 1'],
      ['bob pear 1'],
      ['bob apple 1'],
    ])
  })

  test("a cancelled next page is never appended to another user's list", () => {
    const run = visit([
      ...annSearches,
      [1000, nextPageRequested()],
      [1100, signedOut()],
      [2000, signedIn('bob')],
    ])

    expect(selectors.selectIsLoadingMore(run.stateAt(1500))).toBe(false)
    expect([idsOf(run.state), requests(run).length]).toEqual([['bob apple 1', 'bob apple 2'], 4])
  })

  test('a saved request waits too, whether it is preloaded or restored', () => {
    const search = makeSearch().reducer(undefined, queryChanged('apple'))
    const runs = [
      visit([[1000, signedIn()]], { preloadedState: { search } }),
      visit([
        [10, restored({ search })],
        [1000, signedIn()],
      ]),
    ]

    for (const run of runs) expect(requests(run)).toEqual([[1000, 1200, 'answered']])
  })

  test.each([
    ['/apple', 3],
    ['/', 0],
  ])('the URL %s is searched for neither before sign-in nor at sign-out', (url, minLength) => {
    const input = [
      [1000, signedIn()],
      [2000, signedOut()],
    ]
    const run = visit(input, { url, options: { minLength, resetOn: 'signedOut' } })

    expect([requests(run), idsOf(run.state)]).toEqual([[[1000, 1200, 'answered']], []])
  })

  test('a text that is too short is not sent when it turns true', () => {
    const run = visit([
      [0, queryChanged('ap')],
      [10, signedIn()],
    ])

    expect([requests(run), selectors.selectStatus(run.state)]).toEqual([[], 'tooShort'])
  })
})

test('a server does not wait for a search that is not enabled, but does once it is', async () => {
  const search = makeSearch({ enabled })
  const { epic, idle, stop } = trackEpic(search.epic)
  const api = (request) => Promise.resolve(pageFor(request))
  const { store } = openStore({ search: search.reducer, user }, epic, { api })

  store.dispatch(queryChanged('apple'))
  await idle({ timeoutMs: 1000 })
  store.dispatch(signedIn())
  await idle().finally(stop)

  expect(idsOf(store.getState())).toEqual(['apple'])
})

test('it must be a function', () => {
  expect(() => makeSearch({ enabled: false })).toThrow(
    'enabled must be a function, but it is false',
  )
})

import '@epickit/testing/vitest'
import { describe, expect, test } from 'vitest'
import { httpError, inTurn, loggedOut, requests, starts } from '../../test/fixtures.ts'
import { actions, makeSearch, pageFor, runSearch, selectors } from '../../test/searchFixture.ts'

const { queryChanged, filtersChanged, submitted, refreshed, nextPageRequested, cleared } = actions
const { selectText, selectStatus, selectItems, selectHasMore, selectError } = selectors
const selectIds = (state) => selectItems(state).map(({ id }) => id)
const queries = (run) => run.callsTo('api').map(({ args }) => args[0].query)

describe('typing', () => {
  test('sends one request once the typing rests', () => {
    const run = runSearch([
      [0, queryChanged('app')],
      [100, queryChanged('apple')],
    ])

    const request = { query: 'apple', filters: {} }
    expect(run).toEmitActions([
      [400, actions.sent({ request })],
      [600, actions.answered({ request, page: pageFor(request) })],
    ])
    expect(run).toHaveStates(selectStatus, [
      [0, 'idle'],
      [0, 'loading'],
      [600, 'success'],
    ])
  })

  test('stores the text as typed, and sends it normalised', () => {
    const text = '  cafe\u0301 \t\u00a0au lait '
    const run = runSearch([[0, queryChanged(text)]])

    expect(selectText(run.stateAt(0))).toBe(text)
    expect(selectors.selectQuery(run.state)).toBe('café au lait')
    expect(queries(run)).toEqual(['café au lait'])
  })

  test('a keystroke that leaves the query the same restarts nothing', () => {
    const run = runSearch(
      [
        [0, queryChanged('app')],
        [200, queryChanged('app ')],
        [400, queryChanged('app  ')],
        [900, queryChanged('app')],
      ],
      { options: { cache: false } },
    )

    expect(requests(run)).toEqual([[300, 500, 'answered']])
    expect(selectText(run.stateAt(400))).toBe('app  ')
  })

  test.each([
    ['', 'idle'],
    ['   ', 'idle'],
    ['ab', 'tooShort'],
    ['👩‍👩‍👧🇵🇱', 'tooShort'],
    ['q\u0307\u0323q\u0307', 'tooShort'],
  ])('%j is %s: the items go at once and nothing is sent', (text, status) => {
    const run = runSearch([
      [0, queryChanged('apple')],
      [1000, queryChanged(text)],
    ])

    expect(selectStatus(run.stateAt(1000))).toBe(status)
    expect(selectItems(run.stateAt(1000))).toEqual([])
    expect(selectors.selectIsStale(run.state)).toBe(false)
    expect(selectText(run.state)).toBe(text)
    expect(queries(run)).toEqual(['apple'])
  })

  test.each([queryChanged(''), submitted(), refreshed(), filtersChanged({}), cleared()])(
    'with minLength 0, $type searches for the blank query',
    (action) => {
      expect(queries(runSearch([[0, action]], { options: { minLength: 0 } }))).toEqual([''])
    },
  )

  test('cleared empties the text, cancels, and keeps the filters', () => {
    const run = runSearch([
      [0, filtersChanged({ aisle: 3 })],
      [0, queryChanged('apple')],
      [400, cleared()],
    ])

    expect(requests(run)).toEqual([[300, 400, 'cancelled']])
    expect([selectText(run.state), selectStatus(run.state)]).toEqual(['', 'idle'])
    expect(selectors.selectFilters(run.state)).toEqual({ aisle: 3 })
  })

  test('starts idle, with no text', () => {
    const { state } = runSearch([])

    expect([selectText(state), selectStatus(state), selectItems(state)]).toEqual(['', 'idle', []])
  })

  test('no results is its own status', () => {
    const run = runSearch([[0, queryChanged('zzz')]], {
      api: (cold) => cold('r', { r: { items: [] } }),
    })

    expect(selectStatus(run.state)).toBe('empty')
  })
})

describe('a newer search', () => {
  test.each([queryChanged('apple'), filtersChanged({ aisle: 3 })])(
    '$type cancels the running request at that moment',
    (action) => {
      const run = runSearch([
        [0, queryChanged('app')],
        [400, action],
      ])

      expect(requests(run)).toEqual([
        [300, 400, 'cancelled'],
        [700, 900, 'answered'],
      ])
    },
  )

  test.each([
    [queryChanged('apple'), 'apple'],
    [filtersChanged({ aisle: 3 }), 'app'],
  ])('keeps the old items, marked stale, until the new arrive', (action, id) => {
    const run = runSearch([
      [0, queryChanged('app')],
      [1000, action],
    ])

    expect(selectIds(run.stateAt(1499))).toEqual(['app'])
    expect(selectStatus(run.stateAt(1000))).toBe('loading')
    expect(selectIds(run.stateAt(1500))).toEqual([id])
    expect(run).toHaveStates(selectors.selectIsStale, [
      [0, false],
      [1000, true],
      [1500, false],
    ])
  })

  test('has nothing stale to show if there were no items', () => {
    const run = runSearch([
      [0, queryChanged('app')],
      [10, filtersChanged({ aisle: 3 })],
    ])

    expect(run).toHaveStates(selectors.selectIsStale, [[0, false]])
  })

  test('equal filters, in any order, change nothing', () => {
    const run = runSearch([
      [0, filtersChanged({ a: 1, b: [{ c: 2, d: null }] })],
      [0, queryChanged('app')],
      [400, filtersChanged({ b: [{ d: null, c: 2 }], a: 1 })],
    ])

    expect(requests(run)).toEqual([[300, 500, 'answered']])
  })

  test('the reducer drops reports on any request but the current one', () => {
    const { reducer } = makeSearch()
    const state = reducer(undefined, queryChanged('apple'))
    const request = { query: 'app', filters: {} }

    expect(reducer(state, actions.sent({ request }))).toBe(state)
    expect(reducer(state, actions.answered({ request, page: pageFor(request) }))).toBe(state)
    expect(
      reducer(state, actions.failed({ request, error: { kind: 'unknown', message: '' } })),
    ).toBe(state)
  })
})

describe('the cache', () => {
  const typeInTurn = (...texts) => texts.map((text, index) => [index * 1000, queryChanged(text)])

  test('shows a known first page at once, with no request', () => {
    const run = runSearch(typeInTurn('app', 'apple', 'app'))

    expect(queries(run)).toEqual(['app', 'apple'])
    expect([selectStatus(run.stateAt(2000)), selectIds(run.stateAt(2000))]).toEqual([
      'success',
      ['app'],
    ])
  })

  test('can be switched off', () => {
    expect(
      queries(runSearch(typeInTurn('app', 'apple', 'app'), { options: { cache: false } })),
    ).toHaveLength(3)
  })

  test.each([
    [30_499, 1],
    [30_500, 2],
  ])('asked again at %i ms, has sent %i requests', (at, count) => {
    const run = runSearch([
      [0, queryChanged('app')],
      [1000, cleared()],
      [at, queryChanged('app')],
    ])

    expect(queries(run)).toHaveLength(count)
  })

  test('drops the page that was used least recently', () => {
    const run = runSearch(typeInTurn('aaa', 'bbb', 'aaa', 'ccc', 'aaa', 'bbb'), {
      options: { cache: { maxEntries: 2 } },
    })

    expect(queries(run)).toEqual(['aaa', 'bbb', 'ccc', 'bbb'])
  })

  test('counts a refresh as a use', () => {
    const input = typeInTurn('aaa', 'bbb', 'aaa', 'ccc', 'aaa')
    const run = runSearch([...input, [2500, refreshed()]], {
      options: { cache: { maxEntries: 2 } },
    })

    expect(queries(run)).toEqual(['aaa', 'bbb', 'aaa', 'ccc'])
  })

  test('does not keep a failure', () => {
    const run = runSearch(typeInTurn('app', '', 'app'), {
      api: (cold) => cold('#', {}, httpError(404)),
    })

    expect(queries(run)).toEqual(['app', 'app'])
  })

  test('is emptied by a refresh, even one that fails', () => {
    const marbles = inTurn('r', '#')
    const run = runSearch(
      [
        [0, queryChanged('app')],
        [500, refreshed()],
        [1000, cleared()],
        [2000, queryChanged('app')],
      ],
      {
        api: (cold, request) => cold(marbles(), { r: pageFor(request) }, httpError(404)),
      },
    )

    expect(starts(run)).toEqual([300, 500, 2300])
  })

  test('is emptied by resetOn', () => {
    const run = runSearch(
      [
        [0, queryChanged('app')],
        [1000, loggedOut()],
        [2000, queryChanged('app')],
      ],
      { options: { resetOn: loggedOut } },
    )

    expect(queries(run)).toEqual(['app', 'app'])
    expect(run.stateAt(1000)).toEqual(run.states[0].state)
  })
})

describe('submitting and refreshing', () => {
  test('submitted skips what is left of the debounce', () => {
    const run = runSearch([
      [0, queryChanged('app')],
      [100, submitted()],
    ])

    expect(requests(run)).toEqual([[100, 300, 'answered']])
  })

  test('submitted never repeats a request', () => {
    const run = runSearch(
      [
        [0, queryChanged('app')],
        [301, submitted()],
        [900, submitted()],
        [1000, refreshed()],
        [1100, submitted()],
      ],
      { options: { cache: false } },
    )

    expect(requests(run)).toEqual([
      [300, 500, 'answered'],
      [1000, 1200, 'answered'],
    ])
  })

  test('refreshed asks again at once, also after an error', () => {
    const marbles = inTurn('10ms #', '10ms r')
    const run = runSearch(
      [
        [0, queryChanged('app')],
        [1000, refreshed()],
      ],
      {
        api: (cold, request) => cold(marbles(), { r: pageFor(request) }, httpError(400)),
      },
    )

    expect(run).toHaveStates(selectStatus, [
      [0, 'idle'],
      [0, 'loading'],
      [310, 'error'],
      [1000, 'loading'],
      [1010, 'success'],
    ])
    expect(selectError(run.stateAt(1000))).toBeUndefined()
  })

  test('neither sends a query that is too short', () => {
    expect(
      queries(
        runSearch([
          [0, queryChanged('a')],
          [1, submitted()],
          [2, refreshed()],
        ]),
      ),
    ).toEqual([])
  })
})

describe('more pages', () => {
  const first = { items: [{ id: 1 }, { id: 2 }], nextCursor: 0, total: 3 }
  const last = { items: [{ id: 2 }, { id: 3 }, { id: 3 }], nextCursor: null }
  const api = (cold, { cursor }) => cold('200ms r', { r: cursor === undefined ? first : last })

  test('are appended without repeats, until the list ends', () => {
    const run = runSearch(
      [
        [0, queryChanged('app')],
        [1000, nextPageRequested()],
        [2000, nextPageRequested()],
      ],
      { api },
    )

    expect(run).toHaveStates(selectIds, [
      [0, []],
      [500, [1, 2]],
      [1200, [1, 2, 3]],
    ])
    expect(run).toHaveStates(selectHasMore, [
      [0, false],
      [500, true],
      [1200, false],
    ])
    expect(run).toHaveStates(selectors.selectIsLoadingMore, [
      [0, false],
      [1000, true],
      [1200, false],
    ])
    expect(selectStatus(run.stateAt(1000))).toBe('loading')
    expect(selectors.selectTotal(run.state)).toBe(3)
    expect(starts(run)).toEqual([300, 1000])
  })

  test('are not asked for during a debounce or a request', () => {
    const run = runSearch(
      [
        [0, queryChanged('app')],
        [1000, queryChanged('apple')],
        ...[1100, 1400, 2000, 2100].map((at) => [at, nextPageRequested()]),
      ],
      { api },
    )

    expect(requests(run).slice(1)).toEqual([
      [1300, 1500, 'answered'],
      [2000, 2200, 'answered'],
    ])
  })

  test('start again from the first for a new query', () => {
    const run = runSearch(
      [
        [0, queryChanged('app')],
        [1000, nextPageRequested()],
        [1100, queryChanged('apple')],
      ],
      { api },
    )

    expect(run.callsTo('api').map(({ args, outcome }) => [args[0].cursor, outcome])).toEqual([
      [undefined, 'answered'],
      [0, 'cancelled'],
      [undefined, 'answered'],
    ])
    expect(selectIds(run.state)).toEqual([1, 2])
  })

  test('are not cached', () => {
    const run = runSearch(
      [
        [0, queryChanged('app')],
        [1000, nextPageRequested()],
        [2000, cleared()],
        [3000, queryChanged('app')],
        [4000, nextPageRequested()],
      ],
      { api },
    )

    expect(starts(run)).toEqual([300, 1000, 4000])
  })

  test('a failed one keeps the items, and can be asked for again', () => {
    const marbles = inTurn('f', '#', '10ms l')
    const run = runSearch(
      [
        [0, queryChanged('app')],
        [1000, nextPageRequested()],
        [2000, nextPageRequested()],
      ],
      {
        api: (cold) => cold(marbles(), { f: first, l: last }, httpError(400)),
      },
    )

    expect([selectStatus(run.stateAt(1000)), selectIds(run.stateAt(1000))]).toEqual([
      'error',
      [1, 2],
    ])
    expect(selectError(run.stateAt(2000))).toBeUndefined()
    expect(selectIds(run.state)).toEqual([1, 2, 3])
  })

  test.each([
    [{ getId: ({ sku }) => sku }, [{ sku: 1 }, { sku: 1 }], 1],
    [{}, [{ name: 'no id' }, { name: 'nor here' }], 2],
    [{}, ['a', 'b', 'a'], 2],
  ])('ids come from getId, the id, or the item itself', (options, items, count) => {
    const run = runSearch([[0, queryChanged('app')]], {
      options,
      api: (cold) => cold('r', { r: { items } }),
    })

    expect(selectItems(run.state)).toHaveLength(count)
  })
})

test.each([null, [], { items: 'text' }, { items: [null] }])(
  'the bad page %j is a parse failure',
  (page) => {
    const run = runSearch([[0, queryChanged('app')]], { api: (cold) => cold('r', { r: page }) })

    expect(selectError(run.state)).toEqual({
      kind: 'parse',
      message: expect.stringContaining('fetchPage must give'),
    })
  },
)

test('a preloaded search that is still loading runs at start-up', () => {
  const saved = runSearch([[0, queryChanged('apple')]], { untilMs: 100 }).state
  const run = runSearch([], { preloadedState: JSON.parse(JSON.stringify(saved)) })

  expect(requests(run)).toEqual([[0, 200, 'answered']])
  expect(selectIds(run.state)).toEqual(['apple'])
})

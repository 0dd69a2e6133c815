import { of } from 'rxjs'
import { expect, test, vi } from 'vitest'
import { starts } from '../../test/fixtures.ts'
import { actions, runSearch, selectors } from '../../test/searchFixture.ts'

const { queryChanged, filtersChanged, refreshed } = actions
const FRUIT = ['apple', 'apple pie', 'applause', 'apricot']
const narrow = (items, query) => items.filter((item) => item.startsWith(query))

/** Searches for "app", and then does the rest. */
const afterApp = (input, page = {}, options = {}) =>
  runSearch([[0, queryChanged('app')], ...input], {
    api: (_cold, { query }) => of({ items: narrow(FRUIT, query), ...page }),
    options: { narrow, ...options },
  })
const apple = [1000, queryChanged('apple')]

test('a complete result is narrowed at once, and nothing is sent', () => {
  const run = afterApp([apple, [2000, queryChanged('applx')]], { total: 3, nextCursor: null })

  expect(run.stateAt(1000).search).toMatchObject({
    status: 'success',
    items: ['apple', 'apple pie'],
    total: 2,
    stale: false,
  })
  expect([selectors.selectStatus(run.state), starts(run)]).toEqual(['empty', [300]])
})

test.each([
  ['has a next page', [apple], { nextCursor: 0 }, {}, 1300],
  ['has fewer items than its total', [apple], { total: 4 }, {}, 1300],
  ['is not for a prefix', [[1000, queryChanged('apr')]], {}, {}, 1300],
  ['has other filters', [[999, filtersChanged({ aisle: 3 })], apple], {}, {}, 1300],
  ['is one that narrow declines', [apple], {}, { narrow: () => null }, 1300],
  ['was never cached', [apple], {}, { cache: false }, 1300],
  [
    'has expired, however lately it was narrowed',
    [
      [30_000, queryChanged('appl')],
      [30_300, queryChanged('apple')],
    ],
    {},
    {},
    30_600,
  ],
  ['is refreshed', [apple, [2000, refreshed()]], {}, {}, 2000],
])('the server is asked if the result %s', (_why, input, page, options, at) => {
  expect(starts(afterApp(input, page, options))).toEqual([300, at])
})

test("the longest prefix is narrowed, and a query's own page comes before any", () => {
  const spy = vi.fn(narrow)
  const input = ['apple', 'app', 'apple p', 'apple'].map((text, n) => [
    n * 1000,
    queryChanged(text),
  ])
  runSearch(input, {
    api: (_cold, { query }) => of({ items: narrow(FRUIT, query) }),
    options: { narrow: spy },
  })

  expect(spy.mock.calls).toEqual([[['apple', 'apple pie'], 'apple p']])
})

test.each([() => JSON.parse('{'), () => 'no list'])(
  'a narrow that misbehaves fails that search alone (%#)',
  (broken) => {
    const run = afterApp([apple, [2000, queryChanged('apr')]], {}, { narrow: broken })

    expect([selectors.selectStatus(run.stateAt(1000)), selectors.selectItems(run.state)]).toEqual([
      'error',
      ['apricot'],
    ])
  },
)

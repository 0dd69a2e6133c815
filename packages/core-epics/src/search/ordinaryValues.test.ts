import { of, throwError } from 'rxjs'
import { describe, expect, test } from 'vitest'
import { httpError, inTurn, starts } from '../../test/fixtures.ts'
import { actions, runSearch, selectors } from '../../test/searchFixture.ts'

const { queryChanged, filtersChanged, searched, refreshed, nextPageRequested } = actions
const { selectItems, selectHasMore, selectStatus, selectText, selectFilters } = selectors
/** One action a second. */
const inOrder = (...all) => all.map((action, index) => [index * 1000, action])

test.each([null, undefined])('%s is a blank text, and the first filters', (nothing) => {
  const run = runSearch(
    inOrder(
      queryChanged('apple'),
      filtersChanged({ aisle: 3 }),
      queryChanged(nothing),
      filtersChanged(nothing),
    ),
    { options: { initialFilters: { aisle: 1 } } },
  )

  expect([selectText, selectStatus, selectFilters].map((it) => it(run.state))).toEqual([
    '',
    'idle',
    { aisle: 1 },
  ])
})

test.each([
  (...tags) => new Set(tags),
  (...tags) => new Map(tags.map((tag) => [tag, true])),
  (...tags) => BigInt(tags.length),
  (...tags) => new URLSearchParams(tags.map((tag) => ['tag', tag])),
])(
  'a filter that JSON cannot write is sent when it changes, and cached by content (%#)',
  (make) => {
    const filters = [['a'], ['a'], ['a', 'b'], ['a']].map((tags) =>
      filtersChanged({ tags: make(...tags) }),
    )

    expect(starts(runSearch(inOrder(queryChanged('apple'), ...filters)))).toEqual([300, 1300, 3300])
  },
)

test('items with no id are all kept', () => {
  const items = [{}, { sku: null }, { sku: null }, {}, { sku: 1 }, { sku: 1 }]
  const run = runSearch(inOrder(queryChanged('apple')), {
    api: () => of({ items }),
    options: { getId: ({ sku }) => sku },
  })

  expect(selectItems(run.state)).toEqual(items.slice(0, 5))
})

test.each([
  [[1, 1], 2],
  [[{ after: 1 }, { after: 1 }], 2],
  [[1, 2, 1], 3],
])('the cursors %j end the list after %i pages', (cursors, pages) => {
  const next = inTurn<unknown>(...cursors)
  const run = runSearch(inOrder(queryChanged('apple'), ...Array(5).fill(nextPageRequested())), {
    api: () => of({ items: ['a'], nextCursor: next() }),
  })

  expect([starts(run).length, selectHasMore(run.state)]).toEqual([pages, false])
})

test('searched sets the text and the filters, with no debounce and one request', () => {
  const run = runSearch(
    inOrder(searched({ query: 'apple', filters: { aisle: 3 } }), searched({ query: 'pear' })),
  )

  expect(run.callsTo('api')).toMatchObject([
    { startedAt: 0, args: [{ query: 'apple', filters: { aisle: 3 } }] },
    { startedAt: 1000, args: [{ query: 'pear', filters: { aisle: 3 } }] },
  ])
})

test('minLength may depend on the query', () => {
  const options = { minLength: (query) => (/^[ -~]*$/.test(query) ? 3 : 2) }
  const run = runSearch(inOrder(queryChanged('lo'), queryChanged('東京')), { options })

  expect([selectStatus(run.stateAt(0)), starts(run)]).toEqual(['tooShort', [1300]])
})

describe('a refresh', () => {
  test('forgets the other queries, so a backspace brings no deleted item back', () => {
    const stock = inTurn(['kept', 'deleted'], ['kept', 'deleted'], ['kept'])
    const run = runSearch(
      inOrder(queryChanged('app'), queryChanged('appl'), refreshed(), queryChanged('app')),
      {
        api: () => of({ items: stock() }),
      },
    )

    expect(selectItems(run.state)).toEqual(['kept'])
  })

  test('empties the cache even while there is nothing to search for', () => {
    const run = runSearch(
      inOrder(queryChanged('app'), queryChanged('a'), refreshed(), queryChanged('app')),
    )

    expect(starts(run)).toEqual([300, 3300])
  })

  test('that fails leaves the list pageable', () => {
    const reply = inTurn<any>(
      of({ items: ['a'], nextCursor: 2 }),
      throwError(() => httpError(400)),
      of({ items: ['b'] }),
    )
    const run = runSearch(inOrder(queryChanged('app'), refreshed(), nextPageRequested()), {
      api: reply,
    })

    expect([selectStatus(run.stateAt(1000)), selectHasMore(run.stateAt(1000))]).toEqual([
      'error',
      true,
    ])
    expect(selectItems(run.state)).toEqual(['a', 'b'])
  })

  test('that succeeds may follow the same cursors again', () => {
    const run = runSearch(
      inOrder(queryChanged('app'), nextPageRequested(), refreshed(), nextPageRequested()),
      {
        api: (_cold, { cursor = 0 }) => of({ items: [cursor], nextCursor: cursor + 1 }),
      },
    )

    expect([selectItems(run.state), selectHasMore(run.state)]).toEqual([[0, 1], true])
  })
})

import { combineEpics } from 'redux-observable'
import { map, of } from 'rxjs'
import { describe, expect, test } from 'vitest'
import { httpError, requests } from '../../test/fixtures.ts'
import { actions, makeSearch, runSearch, selectors } from '../../test/searchFixture.ts'
import { copied, withRestore } from '../../test/withRestore.ts'
import { ofAction } from '../index.ts'

const { queryChanged, nextPageRequested, revalidated, itemChanged, itemRemoved } = actions
const { selectItems, selectStatus, selectTotal, selectHasMore, selectIsLoadingMore } = selectors

/** A capital is the changed item of that letter. */
const itemOf = (title) => ({ id: title.toLowerCase(), title })
const titles = (state) =>
  selectItems(state)
    .map(({ title }: any) => title)
    .join('')

/**
 * Pages of two letters, in 200 ms. A cursor is its page's first letter. The server's letters become
 * `later` at 3,000 ms, and a page that begins with "!" is refused.
 */
function browse(input, { later = 'abcdefgh', ...scenario }: any = {}) {
  const cursors = []
  const run = runSearch([[0, queryChanged('all')], ...input], {
    api(cold, { cursor }) {
      const letters = Date.now() < 3000 ? 'abcdefgh' : later
      const start = cursor ? letters.indexOf(cursor) : 0
      const items = [...letters.slice(start, start + 2)].map(itemOf)
      const page = { items, nextCursor: letters[start + 2], total: letters.length }
      cursors.push(cursor)
      return cold(cursor === '!' ? '200ms #' : '200ms (r|)', { r: page }, httpError(400))
    },
    startDate: 0,
    ...scenario,
  })
  return { ...run, cursors, titlesAt: (...times) => times.map((at) => titles(run.stateAt(at))) }
}
const threePages = [
  [1000, nextPageRequested()],
  [2000, nextPageRequested()],
]
const revalidation = [...threePages, [3000, revalidated()]]

describe('revalidated', () => {
  test('asks for every page on show by the new cursors, and swaps the list once', () => {
    const run = browse([...revalidation, [5000, nextPageRequested()]], { later: 'zabcdefgh' })

    expect(run.cursors.slice(3)).toEqual([undefined, 'b', 'd', 'f'])
    expect(run.titlesAt(3599, 3600, 5200)).toEqual(['abcdef', 'zabcde', 'zabcdefg'])
    expect([selectHasMore(run.stateAt(3100)), selectTotal(run.state)]).toEqual([true, 9])
  })

  test('asks for as many pages the next time, however few items are left on them', () => {
    const removals = [...'abc'].map((id) => [4000, itemRemoved(id)])
    const run = browse([...revalidation, ...removals, [5000, revalidated()]])

    expect(run.cursors.slice(6)).toEqual([undefined, 'c', 'e'])
  })

  test.each([
    ['abc', 'success'],
    ['', 'empty'],
  ])('stops where the list now ends: "%s"', (later, status) => {
    const { state } = browse(revalidation, { later })

    expect([titles(state), selectStatus(state), selectHasMore(state)]).toEqual([
      later,
      status,
      false,
    ])
  })

  test('keeps the whole list if one page fails, and that can still be paged', () => {
    const run = browse([...revalidation, [5000, nextPageRequested()]], { later: 'AB!defgh' })

    expect(selectStatus(run.stateAt(4000))).toBe('error')
    expect(run.titlesAt(4000, 5200)).toEqual(['abcdef', 'abcdefgh'])
  })

  test('retries only the page that failed', () => {
    const options = { retry: { count: 1, when: () => true } }

    expect(browse(revalidation, { later: 'ab!', options }).cursors.slice(3)).toEqual([
      undefined,
      '!',
      '!',
    ])
  })

  test.each([2900, 3100])('is followed by a next page that was asked for at %i ms', (at) => {
    const run = browse([...revalidation, [at, nextPageRequested()]], { later: 'zabcdefgh' })

    expect([selectIsLoadingMore(run.stateAt(3300)), titles(run.state)]).toEqual([true, 'zabcdefg'])
  })

  test('is cancelled by typing, and has emptied the cache', () => {
    const run = browse([
      ...revalidation,
      [3100, queryChanged('other')],
      [5000, queryChanged('all')],
    ])

    expect(requests(run).slice(3)).toEqual([
      [3000, 3100, 'cancelled'],
      [3400, 3600, 'answered'],
      [5300, 5500, 'answered'],
    ])
  })

  test("asks for one page while the list on show is an earlier query's", () => {
    const run = browse([...revalidation, [2900, queryChanged('other')]])

    expect(run.cursors.slice(3)).toEqual([undefined])
  })

  test('covers a restored list, and resumes from a state that was saved on the way', () => {
    const search = makeSearch()
    const scenario = { epic: search.epic, reducer: withRestore({ search: search.reducer }) }
    const saved = JSON.parse(JSON.stringify(browse(revalidation).stateAt(3300)))

    expect(browse([...revalidation, [2500, copied()]], scenario).cursors).toHaveLength(6)
    expect(browse([], { preloadedState: saved }).cursors).toEqual([undefined, 'c', 'e'])
  })

  test('needs no deep stack for thousands of pages that come at once', () => {
    const api = (_cold, { cursor = 0 }) => of({ items: [cursor], nextCursor: cursor + 1 })
    const { search } = browse([]).state
    const preloadedState = { search: { ...search, items: [...Array(1500).keys()] } }
    const { state } = runSearch([[0, revalidated()]], { api, preloadedState })

    expect([selectStatus(state), selectItems(state).length]).toEqual(['success', 1500])
  })

  test('ends where cursors lead round in a circle', () => {
    const api = (cold) => cold('200ms (r|)', { r: { items: [], nextCursor: 'again' } })
    const preloadedState = JSON.parse(JSON.stringify(browse(threePages).state))

    expect(requests(runSearch([[0, revalidated()]], { api, preloadedState }))).toHaveLength(2)
  })
})

describe.each([
  ['itemChanged', itemChanged(itemOf('B')), 'aB', 8],
  ['itemRemoved', itemRemoved('b'), 'a', 7],
])('%s', (_name, write, firstPage, total) => {
  const later = `${firstPage}cdefgh`

  test('shows at once, and sends nothing', () => {
    const run = browse([[1000, write]])

    expect([titles(run.state), selectTotal(run.state), run.cursors.length]).toEqual([
      firstPage,
      total,
      1,
    ])
  })

  test('outlasts an older reply, which is neither cancelled nor cached', () => {
    const run = browse(
      [
        [400, write],
        [1000, queryChanged('')],
        [4000, queryChanged('all')],
      ],
      { later },
    )

    expect([...run.titlesAt(500, 4000), selectTotal(run.stateAt(500))]).toEqual([
      firstPage,
      '',
      total,
    ])
    expect(titles(run.state)).toBe(later.slice(0, 2))
  })

  test('outlasts a page that a revalidation has got already', () => {
    expect(titles(browse([...revalidation, [3300, write]]).state)).toBe(`${firstPage}cdef`)
  })

  test.each(['all', 'all of them'])('is not undone by the cache, when "%s" is typed', (text) => {
    const input = [
      [1000, queryChanged('')],
      [3000, write],
      [4000, queryChanged(text)],
    ]
    const run = browse(input, { later, options: { narrow: (items) => items } })

    expect(run.titlesAt(4000, 5000)).toEqual(['', later.slice(0, 2)])
  })

  test('nor when combineEpics delivers what it has caused before it', () => {
    const search = makeSearch()
    const searchAgain = (action$) =>
      action$.pipe(
        ofAction(write.type),
        map(() => queryChanged('all')),
      )
    const input = [
      [1000, queryChanged('')],
      [3000, write],
    ]
    const epic = combineEpics(searchAgain, search.epic)
    const run = browse(input, { later, epic, reducer: { search: search.reducer } })

    expect(titles(run.state)).toBe(later.slice(0, 2))
  })

  test('yields to a request that is made after it', () => {
    const run = browse([
      [400, write],
      [1000, revalidated()],
    ])

    expect(titles(run.state)).toBe('ab')
  })
})

test('an item that is not listed is not added, and the last one to go leaves the search empty', () => {
  const run = browse([
    [1000, itemChanged(itemOf('Z'))],
    [1000, itemRemoved('z')],
    [2000, itemRemoved('a')],
    [2000, itemRemoved('b')],
  ])

  expect(run.stateAt(1000)).toEqual(run.stateAt(999))
  expect([selectStatus(run.state), selectTotal(run.state)]).toEqual(['empty', 6])
})

test.each([
  ['on show', 1000, []],
  ['on its way', 400, []],
  ['being revalidated', 1100, [[1000, revalidated()]]],
])(
  'a save that ends after a removal does not bring the item back to a list %s',
  (_how, at, before) => {
    const run = browse([...before, [at, itemRemoved('b')], [at + 10, itemChanged(itemOf('B'))]])

    expect([titles(run.state), selectTotal(run.state)]).toEqual(['a', 7])
  },
)

test.each([
  ['b', 'acd'],
  ['c', 'abd'],
])('the removal of "%s" is counted once, although an older next page follows', (id, left) => {
  const run = browse([
    [1000, nextPageRequested()],
    [1100, itemRemoved(id)],
  ])

  expect([titles(run.state), selectTotal(run.state)]).toEqual([left, 7])
})

test('a next page that is newer than a removal gives the total', () => {
  const input = [
    [3000, nextPageRequested()],
    [3100, itemRemoved('d')],
  ]
  const { state } = browse(input, { later: 'abcefgh' })

  expect([titles(state), selectTotal(state)]).toEqual(['abce', 7])
})

test('items are matched by getId', () => {
  const options = { getId: ({ title }) => title.toUpperCase() }
  const input = [
    [1000, itemChanged({ title: 'A' })],
    [1000, itemRemoved('B')],
  ]

  expect(titles(browse(input, { options }).state)).toBe('A')
})

test.each([
  [itemChanged(null), 'The payload of search/itemChanged must be the item, but it is null.'],
  [itemRemoved(undefined), "search/itemRemoved must be the item's id, but it is undefined."],
])('%o is refused by name', (action, message) => {
  expect(() => makeSearch().reducer(undefined, action)).toThrow(message)
})

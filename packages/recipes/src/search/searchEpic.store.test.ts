import { simulate, type Tools } from '@epickit/testing'
import { combineEpics, ofType } from 'redux-observable'
import { mergeMap } from 'rxjs'
import { expect, test } from 'vitest'
import { searchEpic } from './searchEpic'
import { searchSlice, selectIsLoading, typed } from './searchSlice'

const app = {
  epic: searchEpic,
  reducer: { search: searchSlice.reducer },
  mayFail: true,
  dependencies: ({ respond }: Tools) => ({
    api: { search: (query: string) => respond([`${query} pie`]) },
  }),
}
const queriesOf = (run) => run.callsTo('api.search').map(({ args: [query] }) => query)

test('a slow reply never replaces the results of a newer query', () => {
  const run = simulate({
    ...app,
    input: [
      [0, typed('app')],
      [500, typed('apple')],
    ],
    replies: [{ afterMs: 1000 }, { afterMs: 100 }],
  })

  expect(run.state.search.items).toEqual(['apple pie'])
  expect(selectIsLoading(run.state)).toBe(false)
})

const typoMended = [
  [0, typed('apple')],
  [1000, typed('applee')],
  [1100, typed('apple')],
] as const

test('a typo that is mended at once repeats no request', () => {
  const run = simulate({ ...app, input: typoMended })

  expect(queriesOf(run)).toEqual(['apple'])
  expect(selectIsLoading(run.state)).toBe(false)
})

test.each([
  ['was cancelled', { afterMs: 2000 }],
  ['failed', { afterMs: 100, fails: true }],
])('a query is sent again if its request %s', (_how, reply) => {
  const run = simulate({ ...app, input: typoMended, replies: [reply, { afterMs: 100 }] })

  expect(queriesOf(run)).toEqual(['apple', 'apple'])
  expect(run.state.search).toMatchObject({ items: ['apple pie'], hasFailed: false })
})

test('a text that another epic clears and restores at once keeps its results', () => {
  const restoreEpic = (action$) =>
    action$.pipe(
      ofType('restored'),
      mergeMap(() => [typed(''), typed('apple')]),
    )
  const run = simulate({
    ...app,
    epic: combineEpics(searchEpic, restoreEpic),
    input: [
      [0, typed('apple')],
      [1000, { type: 'restored' }],
    ],
  })

  expect(run.state.search.items).toEqual(['apple pie'])
  expect(selectIsLoading(run.state)).toBe(false)
})

test('a text that is too short takes the results away, and leaves no spinner', () => {
  const run = simulate({
    ...app,
    input: [
      [0, typed('apple')],
      [1000, typed('a ')],
    ],
  })

  expect(run.state.search.items).toEqual([])
  expect(selectIsLoading(run.state)).toBe(false)
})

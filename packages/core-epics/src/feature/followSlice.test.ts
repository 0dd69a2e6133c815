import { simulate } from '@epickit/testing'
import { combineEpics } from 'redux-observable'
import { ignoreElements, tap } from 'rxjs'
import { describe, expect, test, vi } from 'vitest'
import { requests, starts } from '../../test/fixtures.ts'
import saved from '../../test/savedBy0.1.0.json'
import { actions, makeSearch, runSearch, selectors } from '../../test/searchFixture.ts'
import { copied, merged, restored, wiped, withRestore } from '../../test/withRestore.ts'
import { createDeepLink, createPoller, createRootEpic } from '../index.ts'

const ask = (...args) => args.at(-1).dependencies.api(args[0])
const features = {
  search: makeSearch({ debounceMs: 0 }),
  poll: createPoller({
    name: 'poll',
    fetch: ask,
    getKey: (id) => id,
    intervalMs: 1000,
    until: () => true,
  }),
  link: createDeepLink({ name: 'link', selectData: () => true, resolve: ask }),
}
const begin = {
  search: actions.queryChanged('apple'),
  poll: features.poll.actions.started('a'),
  link: features.link.actions.linkOpened('a'),
}

function runFeature(
  name,
  input,
  { combine = combineEpics, wrap = (it) => it, ...scenario }: any = {},
) {
  return simulate<any>({
    epic: combine(features[name].epic),
    reducer: wrap(withRestore({ [name]: features[name].reducer, count: (n = 0) => n + 1 })),
    dependencies: ({ cold }) => ({ api: () => cold('200ms r', { r: { items: [{ id: 'b' }] } }) }),
    input,
    ...scenario,
  })
}

describe.each(Object.keys(features))('%s', (name) => {
  const busy = { [name]: features[name].reducer(undefined, begin[name]) }
  const start = [0, begin[name]]

  test.each([combineEpics, createRootEpic])('does the work of a restored state (%#)', (combine) => {
    const run = runFeature(name, [[50, restored(busy)]], { combine })

    expect(requests(run)).toEqual([[50, 250, 'answered']])
    expect(run.state[name]).toEqual(runFeature(name, [start]).state[name])
  })

  test.each([combineEpics, createRootEpic])(
    'stops when a root reducer resets it (%#)',
    (combine) => {
      const run = runFeature(name, [start, [50, wiped()]], { combine })

      expect([requests(run), run.endedAt]).toEqual([[[0, 50, 'cancelled']], 50])
    },
  )

  test('goes on through a copy of its state', () => {
    const run = runFeature(name, [start, [50, copied()]])

    expect(requests(run)).toEqual([[0, 200, 'answered']])
  })

  test('comes to rest under a reducer that copies the state on every action', () => {
    const wrap = (reducer) => (state, action) => JSON.parse(JSON.stringify(reducer(state, action)))

    expect(requests(runFeature(name, [start], { wrap }))).toEqual([[0, 200, 'answered']])
  })

  test('does not put its own actions ahead of their cause, for the epics before it', () => {
    const heard = []
    const listener = (action$) =>
      action$.pipe(
        tap(({ type }) => heard.push(type)),
        ignoreElements(),
      )
    const epic = combineEpics(listener, features[name].epic)
    simulate({
      epic,
      reducer: { [name]: features[name].reducer },
      dependencies: { api: () => ({ items: [] }) },
      input: [start],
    })

    expect(heard.length).toBeGreaterThan(1)
    expect(heard[0]).toBe(begin[name].type)
  })
})

test("another slice's action costs one look at the slice", () => {
  const selectState = vi.fn((state) => state.search)
  const looks = (count) => {
    selectState.mockClear()
    runSearch(
      Array.from({ length: count }, () => [0, { type: 'other' }]),
      { options: { selectState } },
    )
    return selectState.mock.calls.length
  }

  expect(looks(11) - looks(1)).toBe(10)
})

test.each([
  ['a reset', wiped()],
  [
    "another user's state",
    restored({ search: runFeature('search', [[0, actions.queryChanged('pear')]]).state.search }),
  ],
])('the cache does not outlast %s', (_what, change) => {
  const run = runFeature('search', [
    [0, begin.search],
    [1000, change],
    [1500, actions.queryChanged('a')],
    [2000, begin.search],
  ])

  expect(starts(run)).toEqual([0, 2000])
})

test('a finished search that is merged over a running one does not get its answer', () => {
  const run = runFeature('search', [
    [0, actions.queryChanged('pear')],
    [50, merged({ search: saved.search.success })],
    [1000, actions.nextPageRequested()],
  ])

  expect(selectors.selectItems(run.stateAt(999))).toEqual([{ id: 'a' }])
  expect(requests(run)).toEqual([
    [0, 50, 'cancelled'],
    [1000, 1200, 'answered'],
  ])
})

test('a closed link that is merged over an open one is closed, and can open again', () => {
  const { selectTarget, selectItem, selectStatus } = features.link.selectors
  const run = runFeature('link', [
    [0, begin.link],
    [500, merged({ link: { status: 'closed' } })],
    [900, begin.link],
  ])

  expect([selectTarget(run.stateAt(500)), selectItem(run.stateAt(500))]).toEqual([
    undefined,
    undefined,
  ])
  expect(selectStatus(run.state)).toBe('open')
})

test('a poll that is restored as paused, over the same live one, resumes', () => {
  const input = [
    [0, features.poll.actions.started('paused')],
    [50, restored({ poll: { 'poll:paused': saved.poll['poll:paused'] } })],
  ]

  expect(runFeature('poll', input, { untilMs: 50 }).state.poll['poll:paused'].poll.status).toBe(
    'polling',
  )
})

describe.each([
  [
    'preloaded',
    (name, slice, input = []) => runFeature(name, input, { preloadedState: { [name]: slice } }),
  ],
  [
    'rehydrated',
    (name, slice, input = []) => runFeature(name, [[0, restored({ [name]: slice })], ...input]),
  ],
])('state saved by version 0.1.0, %s', (_how, open) => {
  const [a, b] = [{ id: 'a' }, { id: 'b' }]

  test.each([
    ['typing', 'success', [b]],
    ['success', 'success', [a]],
    ['loadingMore', 'success', [a, b]],
    ['refreshing', 'success', [b]],
    ['error', 'error', []],
  ])('a search that was %s ends as %s', (was, status, items) => {
    const { search } = open('search', saved.search[was]).state

    expect(search).toMatchObject({ text: 'apple ', filters: { aisle: 3 }, status, items })
    expect(search.error).toEqual(saved.search[was].error)
  })

  test('a search can be paged on', () => {
    const run = open('search', saved.search.success, [[10, actions.nextPageRequested()]])

    expect(run.callsTo('api')[0].args).toEqual([
      { query: 'apple', filters: { aisle: 3 }, cursor: 'p2' },
    ])
    expect([selectors.selectItems(run.state), selectors.selectTotal(run.state)]).toEqual([
      [a, b],
      2,
    ])
  })

  test('the live polls go on, and the rest are as they were', () => {
    const run = open('poll', saved.poll)

    expect(run.callsTo('api').map(({ args }) => args[0])).toEqual(['polling', 'retrying', 'paused'])
    for (const key of ['stopped', 'done', 'failed']) {
      expect(features.poll.selectors.selectPoll(run.state, key)).toEqual(
        saved.poll[`poll:${key}`].poll,
      )
    }
  })

  test.each([
    ['waiting', 'open', { items: [b] }],
    ['signInRequired', 'open', { items: [b] }],
    ['open', 'open', a],
    ['notFound', 'notFound', undefined],
    ['error', 'error', undefined],
  ])('a link that was %s ends as %s', (was, status, item) => {
    const { state } = open('link', saved.link[was])
    const shown = Object.values(features.link.selectors).map((select) => select(state))

    expect(shown).toEqual([status, 'a', item, saved.link[was].error])
  })
})

test('a search keeps the fields that 0.1.0 had, which saved tests compare', () => {
  const typed = [actions.filtersChanged({ aisle: 3 }), actions.queryChanged('apple ')]
  const page = { items: [{ id: 'a' }], nextCursor: 'p2', total: 2 }
  const answered = actions.answered({ request: { query: 'apple', filters: { aisle: 3 } }, page })
  const after = (...all) => all.reduce(features.search.reducer, undefined)

  expect(after(...typed)).toEqual(saved.search.typing)
  expect(after(...typed, answered)).toEqual(saved.search.success)
  expect(after(...typed, answered, actions.nextPageRequested())).toEqual(saved.search.loadingMore)
})

import { simulate } from '@epickit/testing'
import {
  combineReducers,
  combineSlices,
  configureStore,
  findNonSerializableValue,
} from '@reduxjs/toolkit'
import { combineEpics, createEpicMiddleware } from 'redux-observable'
import { of, throwError } from 'rxjs'
import { describe, expect, test, vi } from 'vitest'
import { httpError } from '../../test/fixtures.ts'
import { createDeepLink, createPoller, createSearch } from '../index.ts'

const request = (...args) => args.at(-1).dependencies.api()

const factories = {
  search: {
    make: (options?) => createSearch({ name: 'it', fetchPage: request, ...options }),
    begin: ({ actions }) => actions.queryChanged('apple'),
    status: ({ selectors }, state) => selectors.selectStatus(state),
    statuses: ['idle', 'empty'],
    bad: {
      fetchPage: undefined,
      getId: 'id',
      debounceMs: -1,
      minLength: 1.5,
      cache: true,
      narrow: true,
    },
  },
  poller: {
    make: (options?) =>
      createPoller({ name: 'it', fetch: request, intervalMs: 9, until: () => true, ...options }),
    begin: ({ actions }) => actions.started(),
    status: ({ selectors }, state) => selectors.selectPoll(state).status,
    statuses: ['idle', 'done'],
    bad: {
      fetch: undefined,
      intervalMs: undefined,
      getKey: 'id',
      until: true,
      selectArg: 'id',
      deadlineMs: NaN,
      restartOn: null,
    },
  },
  deepLink: {
    make: (options?) =>
      createDeepLink({ name: 'it', selectData: () => [], resolve: request, ...options }),
    begin: ({ actions }) => actions.linkOpened('a'),
    status: ({ selectors }, state) => selectors.selectStatus(state),
    statuses: ['closed', 'open'],
    bad: {
      selectData: undefined,
      resolve: undefined,
      waitFor: [undefined],
      failOn: () => ({}),
      selectAuth: 'auth',
      selectLoadError: 'error',
      whileBusy: 'queue',
    },
  },
}

describe.each(Object.entries(factories))('%s', (_name, { make, begin, status, statuses, bad }) => {
  const [before, after] = statuses
  const api = () => of({ items: [] })
  const runOnce = (feature, reducer, dependencies = { api }) =>
    simulate({
      epic: combineEpics(feature.epic),
      reducer,
      dependencies,
      input: [[0, begin(feature)]],
    })

  test('drops into combineSlices', () => {
    const feature = make()

    expect([feature.name, feature.reducerPath]).toEqual(['it', 'it'])
    expect(begin(feature).type).toMatch(/^it\/\w+$/)
    expect(status(feature, runOnce(feature, combineSlices(feature)).state)).toBe(after)
  })

  test('finds its state through selectState', () => {
    const feature = make({ selectState: (state) => state.deep.down })
    const run = runOnce(feature, { deep: combineReducers({ down: feature.reducer }) })

    expect(status(feature, run.state)).toBe(after)
  })

  test('has an initial status before its reducer is added', () => {
    expect([status(make(), {}), status(make(), undefined)]).toEqual([before, before])
  })

  test('says so if its reducer is missing', () => {
    expect(() => runOnce(make(), () => ({}))).toThrow('The state of "it" is missing')
  })

  test('leaves its state alone for any other action', () => {
    const feature = make()
    const state = feature.reducer(undefined, begin(feature))

    expect(feature.reducer(state, { type: 'other' })).toBe(state)
  })

  test('keeps failures serialisable, in state and in actions', () => {
    const feature = make({ retry: { count: 1 } })
    const error = httpError(500, { response: new Response() })
    const run = runOnce(feature, combineSlices(feature), { api: () => throwError(() => error) })

    expect(run.actions.at(-1).action.type).toBe('it/failed')
    expect(findNonSerializableValue([run.actions, run.states])).toBe(false)
  })

  test('shares nothing between two stores', () => {
    const feature = make({ debounceMs: 0 })
    const open = () => {
      const dependencies = { api: vi.fn(api) }
      const epics = createEpicMiddleware({ dependencies })
      const store = configureStore({
        reducer: combineSlices(feature),
        middleware: (defaults) => defaults().concat(epics),
      })
      epics.run(feature.epic)
      return { store, dependencies }
    }
    const [one, two] = [open(), open()]
    const send = ({ store }) =>
      [begin(feature), { type: 'it/submitted' }].forEach((action) => store.dispatch(action))

    send(one)
    expect(status(feature, two.store.getState())).toBe(before)
    send(two)

    expect([one, two].map(({ dependencies }) => dependencies.api.mock.calls.length)).toEqual([1, 1])
  })

  test.each([
    ...Object.entries(bad).map(([option, value]) => [option, { [option]: value }]),
    ...[-1, NaN, Infinity, 2 ** 31, '5', null].map((timeoutMs) => ['timeoutMs', { timeoutMs }]),
    ['name', { name: '' }],
    ['name', { name: undefined }],
    ['selectState', { selectState: 'it' }],
    ['resetOn', { resetOn: 7 }],
    ['resetOn', { resetOn: [undefined] }],
    ['resetOn', { resetOn: () => ({ type: 'logout' }) }],
    ['retry', { retry: 3 }],
    ['retry', { retry: null }],
    ['toFailure', { toFailure: 'axios' }],
    ['retry.when', { retry: { when: true } }],
    ['retry.count', { retry: { count: -1 } }],
    ['retry.baseMs', { retry: { baseMs: NaN } }],
    ['retry.maxMs', { retry: { maxMs: -1 } }],
  ])('refuses a bad %s: %o', (option, options) => {
    expect(() => make(options)).toThrow(new RegExp(`^${String(option)} must be .+, but it is .`))
  })

  test('accepts the limits themselves', () => {
    expect(() =>
      make({ timeoutMs: 2 ** 31 - 1, retry: { count: Infinity, baseMs: 0 } }),
    ).not.toThrow()
  })
})

test('a refusal names the option, what it must be and what it is', () => {
  const { search, deepLink } = factories

  expect(() => search.make({ debounceMs: '5' })).toThrow(
    'debounceMs must be from 0 to 2147483647 milliseconds, but it is "5".',
  )
  expect(() => search.make({ cache: { ttlMs: -1 } })).toThrow(/^cache.ttlMs .* but it is -1.$/)
  expect(() => search.make({ cache: { maxEntries: NaN } })).toThrow('cache.maxEntries must be')
  expect(() => deepLink.make({ requiresAuth: () => true })).toThrow('selectAuth must be a function')
  expect(() => deepLink.make({ selectAuth: () => 'unknown', requiresAuth: true })).toThrow(
    'requiresAuth must be',
  )
})

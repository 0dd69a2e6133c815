import { simulate } from '@epickit/testing'
import { createAction, createAsyncThunk, isAnyOf, isRejected } from '@reduxjs/toolkit'
import { createApi, fakeBaseQuery } from '@reduxjs/toolkit/query'
import * as reduxActions from 'redux-actions'
import { map, NEVER } from 'rxjs'
import * as typesafe from 'typesafe-actions'
import { actionCreatorFactory } from 'typescript-fsa'
import { describe, expect, test } from 'vitest'
import { createDeepLink, createPoller, createRootEpic, ofAction, ofType } from '../index.ts'

const toolkit = createAction('toolkit')
const fsa = actionCreatorFactory('app').async('fsa')
const safe = typesafe.createAction('safe')()
const plain = reduxActions.createAction('plain')
const thunk = createAsyncThunk('thunk', () => 1)
const api = createApi({
  baseQuery: fakeBaseQuery(),
  endpoints: (build) => ({ me: build.query({ queryFn: () => ({ data: 1 }) }) }),
})
const queryAnswered = {
  type: 'api/executeQuery/fulfilled',
  meta: { arg: { endpointName: 'me' }, requestId: '1', requestStatus: 'fulfilled' },
}

const creators = [
  ['a type', 'LOG_OUT', { type: 'LOG_OUT' }],
  ["Redux Toolkit's creator", toolkit, toolkit()],
  ["typescript-fsa's", fsa.done, fsa.done({ params: 1, result: 2 })],
  ["typesafe-actions'", safe, safe()],
  ["redux-actions'", plain, plain()],
]
const matchers = [
  ['isAnyOf', isAnyOf(toolkit, fsa.started), fsa.started(1)],
  ['isRejected itself', isRejected, thunk.rejected(new Error('No.'), 'id')],
  ["RTK Query's matcher", api.endpoints.me.matchFulfilled, queryAnswered],
  ['a loose matcher', ({ meta }) => meta && meta.resets, { type: 'any', meta: { resets: 1 } }],
]
const other = { type: 'other' }

function heardAt(operator, action, combine = createRootEpic) {
  const epic = (action$) =>
    action$.pipe(
      operator,
      map(() => ({ type: 'heard' })),
    )
  const input = [
    [0, other],
    [10, action],
    [20, other],
  ]
  const { actions } = simulate({ epic: combine(epic), reducer: () => null, input })
  return actions.filter(({ from }) => from === 'epic').map(({ at }) => at)
}

test.each(creators)('ofType takes %s', (_what, pattern, action) => {
  expect(heardAt(ofType('unused', pattern), action)).toEqual([10])
})

describe.each([...creators, ...matchers])('%s', (_what, pattern, action) => {
  test('serves ofAction, with and without a root epic', () => {
    expect(heardAt(ofAction('unused', pattern, pattern), action)).toEqual([10])
    expect(heardAt(ofAction(pattern), action, (epic) => epic)).toEqual([10])
  })

  function run(feature, start) {
    return simulate({
      epic: createRootEpic(feature.epic),
      reducer: { it: feature.reducer },
      dependencies: { api: () => NEVER },
      input: [
        [0, start],
        [5, other],
        [10, action],
      ],
      untilMs: 20,
    })
  }

  test.each([
    ['resetOn', [[0, 10]]],
    [
      'restartOn',
      [
        [0, 10],
        [10, undefined],
      ],
    ],
  ])("is a poller's %s", (option, requests) => {
    const fetch = (_arg, { dependencies }) => dependencies.api()
    const poller = createPoller({ name: 'it', fetch, intervalMs: 1000, [option]: pattern })
    const { calls } = run(poller, poller.actions.started())

    expect(calls.map(({ startedAt, endedAt }) => [startedAt, endedAt])).toEqual(requests)
  })

  test.each([
    ['waitFor', 'open'],
    ['failOn', 'error'],
  ])("is a link's %s", (option, status) => {
    const selectData = () => (option === 'waitFor' ? 'data' : undefined)
    const link = createDeepLink({ name: 'it', selectData, resolve: String, [option]: [pattern] })
    const { stateAt } = run(link, link.actions.linkOpened('a'))

    expect([stateAt(9).it.status, stateAt(10).it.status]).toEqual(['waiting', status])
  })
})

test.each([
  ['a creator that does not know its type', () => other],
  ['one that takes its argument apart', ({ user: { id } }) => ({ type: 'user', id })],
  ["a thunk's creator", thunk],
  ["redux-actions' combination", reduxActions.combineActions(plain, safe)],
  ['an empty type', ''],
])('%s is refused, where it would match everything or nothing', (_what, pattern) => {
  expect(() => ofAction(pattern)).toThrow('creators that know their type, or matchers')
})

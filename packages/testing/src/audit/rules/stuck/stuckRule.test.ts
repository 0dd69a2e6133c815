import { combineEpics } from 'redux-observable'
import { interval, timer } from 'rxjs'
import { delay, exhaustMap, filter, mergeMap, repeatWhen, switchMap } from 'rxjs/operators'
import { describe, expect, test } from 'vitest'
import {
  base,
  findingsOf,
  get,
  kindsIn,
  kindsOf,
  outcomeOf,
  put,
  reducerOf,
  sending,
  shows,
} from '../../../../test/auditing.ts'
import { ping } from '../../../../test/fixtures.ts'
import { audit } from '../../../index.ts'

describe('a flag is known by what it does', () => {
  for (const [path, isOn, isOff] of [
    [
      'loadingReducer.LIST',
      { loadingReducer: { LIST: true } },
      { loadingReducer: { LIST: false } },
    ],
    ['status', { status: 'moving' }, { status: 'still' }],
  ]) {
    const cases = { ping: () => isOn, pong: () => isOff }
    shows(path, 'stuck', {
      epic: sending(switchMap),
      broken: { reducer: reducerOf(isOff, cases) },
      cured: { reducer: reducerOf(isOff, { ...cases, failed: () => isOff }) },
      says: `but ${path} is still`,
    })
  }

  const down = (_, { open }) => ({ open: open - 1 })
  shows('a count that a cancelled request leaves up', 'stuck', {
    reducer: reducerOf(
      { open: 0 },
      { ping: (_, { open }) => ({ open: open + 1 }), pong: down, failed: down },
    ),
    broken: sending(switchMap),
    cured: sending(mergeMap),
    says: 'but open is still 1',
  })

  const loading = reducerOf(
    {},
    { ping: () => ({ loading: true }), pong: () => ({ loading: false }) },
  )

  test("another epic's poll does not hide it", async () => {
    const poll = () => outcomeOf(get('news'), 'news').pipe(repeatWhen(delay(5000)))
    const epic = combineEpics(sending(switchMap), poll)

    expect(kindsOf(await audit({ ...base, epic, reducer: loading }))).toEqual(['stuck'])
  })

  test('a request that was only out at the time is not blamed', async () => {
    const { findings } = await audit({
      ...base,
      epic: sending(switchMap, get, 'other', 'done'),
      reducer: loading,
      actions: [ping(), { type: 'other' }],
    })

    expect(findings.map(({ id }) => id)).toEqual(['stuck:ping:unsent'])
  })

  test('a mark that is kept beside the news of a failed write is only a doubt', async () => {
    const reducer = reducerOf(
      {},
      {
        ping: () => ({ unsaved: true }),
        pong: () => ({ unsaved: false }),
        failed: () => ({ error: 'No.' }),
      },
    )

    expect(kindsOf(await audit({ ...base, epic: sending(exhaustMap, put), reducer }))).toEqual([
      'leftOn',
    ])
  })

  const cases = { ping: (token) => ({ token }), pong: () => ({ token: null }) }
  shows('a value from the input that a failure leaves', 'leftOn', {
    epic: sending(switchMap),
    broken: { reducer: reducerOf({ token: null }, cases) },
    cured: { reducer: reducerOf({ token: null }, { ...cases, failed: cases.pong }) },
    says: 'but token is still "a"',
  })
})

const found = (changes) =>
  findingsOf({
    ...base,
    reducer: reducerOf({ item: null }, { pong: (item) => ({ item }) }),
    ...changes,
  })

describe('a flag that a failure leaves on', () => {
  const flagged = (on, off, initial = off) => ({
    epic: sending(switchMap),
    reducer: reducerOf(initial, { ping: () => on, pong: () => off }),
  })

  test.each([
    ['isFetching', { isFetching: true }, { isFetching: false }],
    ['users_loading', { users_loading: true }, { users_loading: false }],
    ['status', { status: 'PENDING' }, { status: 'IDLE' }],
    ['loading.users', { loading: { users: true } }, { loading: {} }],
    ['pendingRequests', { pendingRequests: 1 }, { pendingRequests: 0 }],
    ['rows[0].saving', { rows: [{ saving: true }] }, { rows: [] }],
  ])('is found at %s', async (path, on, off) => {
    expect(await found(flagged(on, off))).toEqual([`stuck ${path}`])
    expect(await found({ ...flagged(on, off), ignore: [path] })).toEqual([])
  })

  test('is found if it was on from the start', async () => {
    expect(await found(flagged({}, { loading: false }, { loading: true }))).toEqual([
      'stuck loading',
    ])
  })

  test('is found under any name, and isBusy has the last word', async () => {
    const subject = flagged({ spinner: true }, { spinner: false })

    expect([
      await found(subject),
      await found({ ...subject, isBusy: ({ spinner }) => spinner }),
      await found({ ...subject, isBusy: () => false }),
    ]).toEqual([['stuck spinner'], ['stuck'], []])
  })

  test.each([
    ['a setting', flagged({ lazyLoading: true, loadingText: 'Loading' }, {})],
    ['a flag that no drawn action would clear', flagged({}, {}, { isLoading: true })],
    [
      'a request that may not fail',
      { ...flagged({ loading: true }, { loading: false }), network: { '* *': { mayFail: false } } },
    ],
    [
      'a request that is still out',
      {
        ...flagged({ loading: true }, {}),
        network: { '* *': { afterMs: 5 } },
        epic: combineEpics(
          sending(switchMap),
          sending(switchMap, () => timer(1e9)),
        ),
        untilMs: 5000,
      },
    ],
    [
      "the server's own word",
      { epic: sending(switchMap), network: { '* *': { body: { status: 'loading' } } } },
    ],
  ])('is not %s', async (_name, changes) => {
    expect(await found(changes)).toEqual([])
  })
})

test.each([
  ['moves on to 2', { failed: () => ({ status: 2 }) }, []],
  ['stays at 1', {}, ['stuck']],
])('a numbered status that %s on a failure', async (_name, onFailure, kinds) => {
  const reducer = reducerOf(
    { status: 0 },
    { ping: () => ({ status: 1 }), pong: () => ({ status: 0 }), ...onFailure },
  )

  expect(await kindsIn({ epic: sending(switchMap), reducer })).toEqual(kinds)
})

test.each([
  ['turns off', { pong: () => ({ isSaving: false }) }, []],
  ['leaves on', {}, ['stuck']],
])('a flag that a standing timer %s', async (_name, onReply, kinds) => {
  const epic = (_action$, state$) =>
    interval(120_000).pipe(
      filter(() => state$.value.isSaving),
      exhaustMap(() => outcomeOf(get(1))),
    )
  const start = sending(switchMap, get, 'other', 'done')
  const reducer = reducerOf({}, { ping: () => ({ isSaving: true }), ...onReply })
  const changes = {
    epic: combineEpics(epic, start),
    reducer,
    actions: [ping(), { type: 'other' }],
    mayFail: false,
  }

  expect(await kindsIn(changes)).toEqual(kinds)
})

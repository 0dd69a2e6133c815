// Correct programs that come close to a finding, each beside the bug that it resembles.
import { combineEpics, ofType } from 'redux-observable'
import { EMPTY, interval, merge, of, timer } from 'rxjs'
import { ajax } from 'rxjs/ajax'
import {
  catchError,
  exhaustMap,
  filter,
  map,
  mergeMap,
  concatMap,
  retryWhen,
  delay,
  switchMap,
  takeUntil,
} from 'rxjs/operators'
import { describe, expect, test } from 'vitest'
import {
  get,
  kindsOf,
  network,
  outcomeOf,
  put,
  reducerOf,
  sending,
} from '../../../test/auditing.ts'
import { ping, pong } from '../../../test/fixtures.ts'
import { audit } from '../../index.ts'

const kindsIn = async (changes) =>
  kindsOf(
    await audit({ reducer: reducerOf({}), network, actions: [ping('a')], runs: 0, ...changes }),
  )

describe('a failure that passes through no pipe of action$ is no crash', () => {
  const others = [sending(switchMap), sending(switchMap, get, 'other')]
  const pings = (action$) => action$.pipe(ofType('ping'))

  describe.each([
    ['is caught after a takeUntil', (action$) => outcomeOf(get(1).pipe(takeUntil(pings(action$))))],
    [
      'is caught before one',
      (action$) =>
        get(1).pipe(
          map(pong),
          catchError(() => EMPTY),
          takeUntil(pings(action$)),
        ),
    ],
    [
      'is retried',
      (action$) =>
        merge(timer(0, 5000), pings(action$)).pipe(
          switchMap(() => get(1)),
          map(pong),
          retryWhen(delay(5000)),
        ),
    ],
  ])('if it %s,', (_name, epic) => {
    test('alone', async () => expect(await kindsIn({ epic })).toEqual([]))
    test('or among others', async () =>
      expect(await kindsIn({ epic: combineEpics(epic, ...others) })).toEqual([]))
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

describe('a list that is read while one of its rows is deleted', () => {
  const subject = {
    epic: combineEpics(
      sending(
        mergeMap,
        (id) => ajax.delete(`/rows/${id}`).pipe(map(() => id)),
        'remove',
        'removed',
      ),
      (action$) =>
        action$.pipe(
          ofType('list'),
          switchMap(() =>
            outcomeOf(ajax.getJSON('/rows'), 'listed').pipe(
              takeUntil(action$.pipe(ofType('remove'))),
            ),
          ),
        ),
    ),
    reducer: reducerOf(
      { rows: ['a', 'b'] },
      {
        listed: (rows) => ({ rows }),
        removed: (id, { rows }) => ({ rows: rows.filter((it) => it !== id) }),
      },
    ),
    actions: [{ type: 'remove', payload: 'a' }, { type: 'list' }],
    mayFail: false,
  }

  test('is a doubt where a stub forgets the write', async () => {
    const network = { 'GET /rows': { body: ['a', 'b'] }, 'DELETE /rows/:id': {} }

    expect(await kindsIn({ ...subject, network })).toEqual(['staleAnswer'])
  })

  test('is nothing if the stub keeps state', async () => {
    const network = () => {
      let rows = ['a', 'b']
      return { 'GET /rows': () => ({ body: rows }), 'DELETE /rows/:id': () => void (rows = ['b']) }
    }

    expect(await kindsIn({ ...subject, network })).toEqual([])
  })
})

test('an input that acts on whatever is shown is a doubt', async () => {
  const reducer = reducerOf(
    {},
    { pong: (shown) => ({ shown }), like: (_, { shown }) => ({ liked: shown }) },
  )
  const actions = [ping('a'), { type: 'like' }]

  expect(await kindsIn({ epic: sending(switchMap), reducer, actions })).toEqual(['earlyInput'])
})

test.each([
  ['two things', 'b', ['lastWins']],
  ['one thing', 'a', ['race']],
])('a text that writes to %s each leave', async (_name, id, kinds) => {
  const epic = combineEpics(
    sending(concatMap, put, 'lock', 'locked'),
    sending(concatMap, put, 'open', 'opened'),
  )
  const reducer = reducerOf(
    {},
    { locked: () => ({ note: 'Locked' }), opened: () => ({ note: 'Opened' }) },
  )
  const actions = [
    { type: 'lock', payload: 'a' },
    { type: 'open', payload: id },
  ]
  const found = await kindsIn({ epic, reducer, actions, mayFail: false })

  expect(new Set(found)).toEqual(new Set(kinds))
})

test('a reply that undoes a sign-out is a race, though only one run goes on to ask for more', async () => {
  const more = (action$, state$) =>
    action$.pipe(
      ofType('pong'),
      filter(() => state$.value.isIn),
      switchMap(() => outcomeOf(get('more'), 'noted')),
    )
  const reducer = reducerOf(
    { isIn: true },
    { pong: (list) => ({ list }), out: () => ({ isIn: false, list: null }) },
  )
  const actions = [({ isIn }) => isIn && ping('a'), { type: 'out' }]

  expect(await kindsIn({ epic: combineEpics(sending(switchMap), more), reducer, actions })).toEqual(
    ['race'],
  )
})

test.each([
  ['the same key', () => 'draft', ['droppedWrite']],
  ['another key', (id) => id, ['lostWrite']],
])('a stored value that is let go for one under %s', async (_name, keyOf, kinds) => {
  const epic = sending(switchMap, (id, { disk }) => disk.setItem(keyOf(id), { id }))
  const dependencies = ({ respondAsync }) => ({ disk: { setItem: () => respondAsync(null) } })

  expect(await kindsIn({ epic, dependencies, actions: [ping('a'), ping('b')] })).toEqual(kinds)
})

const saving =
  (change) =>
  (id, { http }) =>
    http.get(id).then((user) => http.saveUser(id, change(user)))

test.each([
  ['posted to one URL', (id, { http }) => http.post('/orders', { id })],
  ['a reply and a new text', saving((user) => ({ ...user, role: 'admin' }))],
  ['a reply and a new number', saving((user) => ({ ...user, credit: 3 }))],
  ['a reply and a date in words', saving((user) => ({ ...user, date: 'next Friday' }))],
  ["a change and the clock's time", saving((user) => ({ ...user, role: 'admin', at: Date.now() }))],
  ['a change equal to the version', saving((user) => ({ ...user, version: 2, credit: 2 }))],
  ['a reply and a booking', saving((user) => ({ ...user, booking: { date: '2025-03-01' } }))],
  ['a reply marked as deleted', saving((user) => ({ ...user, deleted_at: Date.now() }))],
  [
    'a reply and who deleted it',
    saving((it) => ({ ...it, deleted: { by: it.name, at: Date.now() } })),
  ],
  ['a time and none of the reply', saving(() => ({ publishedAt: '2020-01-01' }))],
])('a write through a stub is no stored value if it is %s', async (_name, send) => {
  const dependencies = ({ respondAsync }) => {
    const write = () => respondAsync(null, { isWrite: true })
    return { http: { get: () => respondAsync({ name: 'Ada' }), post: write, saveUser: write } }
  }
  const actions = [ping('a'), ping('b')]

  expect(await kindsIn({ epic: sending(switchMap, send), dependencies, actions })).toContain(
    'lostWrite',
  )
})

test.each([
  ['as JSON', (user) => JSON.stringify(user)],
  ['with a version', (user) => ({ ...user, version: 2 })],
  ['with a version in words', (user) => ({ data: user, version: 'beta' })],
  ['in a map, with its expiry', (user) => ({ a: { user, expiresAt: Date.now() + 5000 } })],
  ['with a time inside', (user) => ({ data: user, meta: { cached_at: '2020-01-01' } })],
  ["beside the clock's time", (user) => [Date.now(), user]],
  ["beside the clock's time as text", (user) => [new Date().toISOString(), user]],
])('a reply that is cached %s may be let go', async (_how, toStored) => {
  const dependencies = ({ respondAsync }) => ({
    load: () => respondAsync({ name: 'Ada' }),
    disk: { setItem: () => respondAsync(null) },
  })
  const epic = sending(switchMap, (id, { load, disk }) =>
    load(id).then((user) => disk.setItem(id, toStored(user))),
  )

  expect(await kindsIn({ epic, dependencies, actions: [ping('a'), ping('b')] })).toEqual([
    'droppedWrite',
  ])
})

test.each([
  ['nothing waits for', (logged, user) => (logged.catch(() => {}), user), []],
  ['the epic waits for', (logged, user) => logged.then(() => user), ['lostWrite']],
])("a write with the clock's time that %s, after a read of one stub", async (_how, end, kinds) => {
  const dependencies = ({ respondAsync }) => ({
    rpc: ({ op }) => respondAsync({ name: 'Ada' }, { isWrite: op === 'log' }),
  })
  const epic = sending(switchMap, (id, { rpc }) =>
    rpc({ op: 'get', id }).then((user) => end(rpc({ op: 'log', id, at: Date.now() }), user)),
  )

  expect(await kindsIn({ epic, dependencies, actions: [ping('a'), ping('b')] })).toEqual(kinds)
})

test('a late reply that throws in one state and does harm in another is one crash', async () => {
  const epic = (action$, state$) =>
    action$.pipe(
      ofType('ping'),
      switchMap(() => get('a').pipe(catchError(() => EMPTY))),
      mergeMap(() => of(pong(state$.value.book.title))),
    )
  const reducer = reducerOf(
    { book: { title: 'A' } },
    {
      pong: (shown) => ({ shown }),
      other: () => ({ book: { title: 'B' }, shown: '' }),
      closed: () => ({ book: null }),
    },
  )
  const actions = [({ book }) => book && ping(), { type: 'other' }, { type: 'closed' }]

  expect(await kindsIn({ epic, reducer, actions })).toEqual(['crash'])
})

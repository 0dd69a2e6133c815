import { combineEpics, ofType } from 'redux-observable'
import { ajax } from 'rxjs/ajax'
import { concatMap, map, switchMap, takeUntil } from 'rxjs/operators'
import { describe, expect, test } from 'vitest'
import {
  base,
  findingsOf,
  get,
  kindsIn,
  outcomeOf,
  put,
  reducerOf,
  sending,
  shows,
  stop,
} from '../../../test/auditing.ts'
import { ping } from '../../../test/fixtures.ts'
import { audit, respond } from '../../index.ts'

describe('a write', () => {
  const reducer = reducerOf({}, { pong: (id) => typeof id === 'string' && { [id]: true } })
  const lost = (name, send, more = {}) =>
    shows(name, 'lostWrite', {
      reducer,
      broken: sending(switchMap, send),
      cured: sending(concatMap, send),
      says: 'the app never finds out',
      ...more,
    })

  lost('fetch with no signal', (id) =>
    fetch(`/items/${id}`, { method: 'POST' }).then((response) => response.json()),
  )
  lost('a GET and then a POST', (id) =>
    get(id).pipe(concatMap(() => ajax.post(`/items/${id}`, { id }))),
  )
  lost('a stub of any name', (id, { api }) => api.enableJob(id), {
    dependencies: ({ respond }) => ({ api: { enableJob: (id) => respond(id) } }),
  })

  lost('a stub with a name of its own', (id, { api }) => api.put(id), {
    dependencies: ({ respond }) => ({
      api: { put: (id) => respond(id, { name: 'save it', isWrite: true }) },
    }),
  })
  lost('a URL with a space', (id) => put(`file ${id}`))

  test('a stub that says yes or no may only read', async () => {
    const audited = await audit({
      ...base,
      epic: sending(switchMap, (id, { isFree }) => isFree(id).pipe(map((is) => ({ [id]: is })))),
      reducer: reducerOf({}, { pong: (known) => known }),
      dependencies: ({ respond }) => ({ isFree: () => respond(true) }),
    })

    expect(audited.findings).toEqual([])
  })

  shows('one that another action cuts off', 'droppedWrite', {
    actions: [ping('a'), stop],
    broken: (action$) =>
      action$.pipe(
        ofType('ping'),
        concatMap(() => outcomeOf(put('a')).pipe(takeUntil(action$.pipe(ofType('stop'))))),
      ),
    cured: sending(concatMap, put),
    says: 'was cancelled because of stop',
  })

  test('three epics that lose them through one URL are three findings', async () => {
    const types = ['rename', 'move', 'share']
    const call = (type) => (id) => ajax.post('/rpc', { method: type, id })
    const { findings } = await audit({
      ...base,
      epic: combineEpics(...types.map((type) => sending(switchMap, call(type), type))),
      actions: types.flatMap((type) => [1, 2].map((payload) => ({ type, payload }))),
      network: { 'POST /rpc': { body: {} } },
    })

    expect(findings.map(({ id }) => id)).toEqual(types.map((type) => `lostWrite:${type}:POST /rpc`))
  })
})

const found = (changes) =>
  findingsOf({
    ...base,
    reducer: reducerOf({ item: null }, { pong: (item) => ({ item }) }),
    ...changes,
  })

describe('a cancelled request', () => {
  const cancelling = (method, url) => ({
    epic: sending(switchMap, (id) => ajax({ method, url: url ?? `/items/${id}` })),
    reducer: () => null,
  })

  test.each([
    ['PUT', cancelling('PUT'), ['lostWrite']],
    ['the same POST twice', cancelling('POST', '/items/a'), ['lostWrite']],
    ['the same DELETE twice', cancelling('DELETE', '/items/a'), []],
    ['a search by POST', cancelling('POST', '/items/search'), []],
    [
      'a POST that says it reads',
      { ...cancelling('POST'), network: { '* *': { isWrite: false } } },
      [],
    ],
    ...[
      ['deleteItem', ['lostWrite']],
      ['getItem', []],
    ].map(([name, kinds]) => [
      `api.${name}`,
      {
        epic: (action$, _state$, { api }) => sending(switchMap, api[name])(action$),
        dependencies: () => ({ api: { [name]: respond } }),
      },
      kinds,
    ]),
  ])('of %s is a lost write, or not', async (_name, changes, kinds) => {
    expect(await found(changes)).toEqual(kinds)
  })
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

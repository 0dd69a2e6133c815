import { combineEpics, ofType } from 'redux-observable'
import { timer } from 'rxjs'
import { ajax } from 'rxjs/ajax'
import {
  catchError,
  concatMap,
  exhaustMap,
  filter,
  map,
  mergeMap,
  switchMap,
  takeUntil,
  timeout,
} from 'rxjs/operators'
import { describe, expect, test } from 'vitest'
import {
  base,
  findingsOf,
  get,
  kindsIn,
  network,
  on,
  outcomeOf,
  put,
  reducerOf,
  saying,
  sending,
  shows,
  stop,
  toldOf,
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

const two = [ping('a'), ping('b')]
const fetching =
  (method, urlOf = (id) => `/items/${id}`) =>
  (id) =>
    fetch(urlOf(id), { method, body: JSON.stringify({ id }) }).then((response) => response.json())
const stoppable = (send) => (action$) =>
  action$.pipe(
    ofType('ping'),
    exhaustMap(({ payload }) =>
      outcomeOf(send(payload)).pipe(takeUntil(action$.pipe(ofType('stop')))),
    ),
  )

describe('a lost write says what became of it:', () => {
  const told = (send) => toldOf({ epic: sending(switchMap, send), actions: two, mayFail: false })

  test('it was cancelled', async () => {
    expect(await told(put)).toMatchObject([
      {
        id: 'lostWrite:ping:* /items/:id',
        message: saying(
          'PUT /items/a',
          'was cancelled because PUT /items/b',
          'began',
          'cure: let a write run to its end',
          'cancelled',
        ),
      },
    ])
  })

  test('its reply reached nobody', async () => {
    expect(await told(fetching('PUT'))).toMatchObject([
      {
        kind: 'lostWrite',
        message: saying('The reply to PUT /items/a', 'reaches nobody because PUT /items/b'),
      },
    ])
  })

  test('a newer value for its place followed it, which is only a doubt', async () => {
    expect(await told(fetching('PUT', () => '/items/draft'))).toMatchObject([
      { kind: 'droppedWrite', message: saying('since it is still made, and a newer value') },
    ])
  })

  test.each([
    ['a PUT that is aborted', (id) => ajax.put('/items/draft', { id })],
    ['a PATCH', fetching('PATCH', () => '/items/draft')],
  ])('a newer value is no excuse for %s', async (_name, send) => {
    expect(await told(send)).toMatchObject([{ kind: 'lostWrite' }])
  })

  test('the epic turned to a newer input, if only to wait', async () => {
    expect(await told((id) => timer(50).pipe(concatMap(() => put(id))))).toContainEqual(
      expect.objectContaining({ kind: 'lostWrite', message: saying('cancelled because of ping') }),
    )
  })
})

describe('no write is lost', () => {
  test('by a Cancel button, which undoes what the start did', async () => {
    const reducer = reducerOf(
      {},
      {
        ping: () => ({ isSaving: true, isTouched: true }),
        pong: () => ({ isSaving: false }),
        stop: () => ({ isSaving: false }),
      },
    )

    expect(
      await kindsIn({ epic: stoppable(put), reducer, actions: [ping('a'), stop], mayFail: false }),
    ).toEqual([])
  })

  test('by its own timeout', async () => {
    const epic = sending(mergeMap, (id) => put(id).pipe(timeout(50)))

    expect(await kindsIn({ epic, actions: two, mayFail: false })).toEqual([])
  })

  test('if only its failure is of interest', async () => {
    const epic = on(
      'ping',
      mergeMap(({ payload }) => outcomeOf(fetching('PUT')(payload))),
      ofType('failed'),
    )

    expect(await kindsIn({ epic, actions: two })).toEqual([])
  })
})

describe('a dropped request whose name settles nothing is known by its reply:', () => {
  const byId = (toValue) => reducerOf({}, { pong: ({ id, reply }) => ({ [id]: toValue(reply) }) })
  const kept = byId((reply) => reply)
  const withId = (id, request) => request.pipe(map((reply) => ({ id, reply })))
  const posting = (url, body, reducer) => ({
    epic: sending(switchMap, (id) =>
      withId(id, ajax.post(url, { id }).pipe(map(({ response }) => response))),
    ),
    network: { '* *': { body } },
    reducer,
  })
  const calling = (answerOf, reducer) => ({
    epic: sending(switchMap, (id, { api }) => withId(id, api.handle({ id }))),
    dependencies: ({ respond }) => ({ api: { handle: ({ id }) => respond(answerOf(id)) } }),
    reducer,
  })
  const mayRead = { kind: 'droppedWrite', message: saying('since the request may only read') }
  const lost = { kind: 'lostWrite' }

  test.each([
    ['a POST whose list is kept may read', posting('/items', { rows: ['x'] }, kept), [mayRead]],
    [
      'a POST whose list is not kept writes',
      posting(
        '/items',
        ['x'],
        byId(() => true),
      ),
      [lost],
    ],
    ['a POST whose record is kept writes', posting('/items', { name: 'x' }, kept), [lost]],
    ['a stub whose data is kept reads', calling(() => ({ name: 'x' }), kept), []],
    [
      'a stub whose data is kept in part reads',
      calling(
        () => ({ name: 'x', age: 3 }),
        byId(({ name }) => name),
      ),
      [],
    ],
    ['a stub whose echo is kept may write', calling((id) => ({ id, name: 'x' }), kept), [mayRead]],
    ['a stub that says yes may write', calling(() => true, kept), [mayRead]],
    [
      'a stub that is called for its effect writes',
      calling(
        () => null,
        byId(() => true),
      ),
      [lost],
    ],
    [
      'a stub whose effect the next one repeats reads',
      calling(() => null, reducerOf({}, { pong: () => ({ isDone: true }) })),
      [],
    ],
    [
      'a stub whose effect is ignored reads',
      {
        ...calling(
          () => null,
          byId(() => true),
        ),
        ignore: ['a', 'b'],
      },
      [],
    ],
    [
      'a stub whose effect is only the time reads',
      calling(() => null, reducerOf({}, { pong: () => ({ at: Date.now() }) })),
      [],
    ],
  ])('%s', async (_name, program, told) => {
    expect(await toldOf({ ...program, actions: two, mayFail: false })).toMatchObject(told)
  })
})

describe('a write that an input cuts off is a doubt', () => {
  const changes = { epic: stoppable(put), actions: [ping('a'), stop], mayFail: false }

  test('if the input undoes nothing that its start did', async () => {
    const reducer = reducerOf({}, { ping: () => ({ isTouched: true }) })

    expect(await kindsIn({ ...changes, reducer })).toEqual(['droppedWrite'])
  })

  test('though another epic sends a request for that input', async () => {
    const other = sending(switchMap, () => ajax.getJSON('/home'), 'stop', 'noted')
    const routes = { ...network, 'GET /home': { body: {} } }

    expect(
      await kindsIn({ ...changes, epic: combineEpics(changes.epic, other), network: routes }),
    ).toEqual(['droppedWrite'])
  })

  test('which the id of a lost write accepts', async () => {
    expect(await kindsIn({ ...changes, ignore: ['lostWrite:ping:* /items/:id'] })).toEqual([])
  })
})

describe('a write is not lost', () => {
  test('if its own timeout leads to another request', async () => {
    const send = (id) =>
      put(id).pipe(
        timeout(5),
        catchError(() => get('status')),
      )

    expect(await kindsIn({ epic: sending(exhaustMap, send), mayFail: false })).toEqual([])
  })

  test('if the same one follows it, with a new time', async () => {
    const epic = sending(switchMap, (id) => ajax.put(`/items/${id}`, { at: Date.now() }))

    expect(await kindsIn({ epic, mayFail: false })).toEqual([])
  })

  test('if an outdated success is passed over, and a failure never is', async () => {
    const epic = (action$, state$) =>
      sending(
        mergeMap,
        fetching('PUT'),
      )(action$).pipe(
        filter(({ type, payload }) => type === 'failed' || payload === state$.value.wanted),
      )
    const reducer = reducerOf({}, { ping: (wanted) => ({ wanted }) })

    expect(await kindsIn({ epic, reducer, actions: two })).toEqual([])
  })
})

test('a stub whose reply only says which thing was done has written', async () => {
  const epic = sending(switchMap, (id, { api }) => api.handle(id))
  const dependencies = ({ respond }) => ({ api: { handle: (id) => respond({ id }) } })
  const reducer = reducerOf({}, { pong: ({ id }) => ({ [id]: id }) })

  expect(await kindsIn({ epic, dependencies, reducer, actions: two, mayFail: false })).toEqual([
    'lostWrite',
  ])
})

import { combineEpics, ofType } from 'redux-observable'
import { EMPTY, from, interval, NEVER, timer } from 'rxjs'
import { ajax } from 'rxjs/ajax'
import { catchError, exhaustMap, map, mapTo, mergeMap, switchMap, timeout } from 'rxjs/operators'
import { describe, expect, test, vi } from 'vitest'
import { get, network, reducerOf, sending } from '../../test/auditing.ts'
import { failureOf, ping, pong, text } from '../../test/fixtures.ts'
import { audit, expectNoFindings, respond, simulateAsync } from '../index.ts'

const race = {
  epic: sending(mergeMap),
  reducer: reducerOf({ item: null }, { pong: (item) => ({ item }) }),
  network,
  actions: [ping('a'), ping('b')],
  runs: 150,
}
const found = async (changes) =>
  (await audit({ ...race, ...changes })).findings.map(({ kind, paths }) =>
    [kind, ...paths].join(' '),
  )

describe('a race', () => {
  test('reads as an explanation, and can be replayed', async () => {
    const audited = await audit(race)

    const { message } = failureOf(() => expectNoFindings(audited))

    expect(message.replace(/\S*(auditing\.ts):\d+/g, '$1')).toBe(
      text(`
        The audit has 1 finding.

          1.  finding  race  auditing.ts  race:ping:* /items/:id

        1. [race] The reply to GET /items/a can land after the reply to GET /items/b, and still counts.

          ms              0  20  100  120  180
          > ping "a"      o---------------------
          > ping "b"      -------o--------------
          On time
            GET /items/a  [==]
            GET /items/b         [====]
            < pong        ---o--------o---------
          Late
            GET /items/a  [================]
            GET /items/b         [====]
            < pong        ------------o----o----

        The same actions and answers end in different states:
          item: "b" on time, "a" when late

        The usual cure: use switchMap, so that a new request cancels the old one. If every answer is needed, use concatMap.

        It is in the epic "epic#1", at auditing.ts.

        To see it again:

          const scenario = {
            epic,
            reducer,
            network,
            input: [[0, { type: "ping", payload: "a" }], [100, { type: "ping", payload: "b" }]],
            randomSeed: 0,
          }
          const onTime = await simulateAsync({ ...scenario, replies: [{ afterMs: 20 }] })
          const late = await simulateAsync({ ...scenario, replies: [{ afterMs: 180 }, { afterMs: 20 }] })
          expect(late.state.item).toEqual(onTime.state.item)

        To accept it: ignore: ["race:ping:* /items/:id"]
      `),
    )
    expect((await simulateAsync({ ...race, ...audited.findings[0].replay })).state).toEqual({
      item: 'a',
    })
  })

  const stamped = (item) => ({ item, at: new Date(), id: Math.random() })
  const ticker = () => interval(1000).pipe(mapTo({ type: 'tick' }))
  const poller = () =>
    timer(0, 1000).pipe(
      exhaustMap(() => get('poll').pipe(catchError(() => EMPTY))),
      mapTo({ type: 'tick' }),
    )
  const ticking = reducerOf(
    { ticks: 0 },
    { pong: (item) => ({ item }), tick: (_, { ticks }) => ({ ticks: ticks + 1 }) },
  )

  test.each([
    ['through a mocked module', { epic: sending(mergeMap, (id) => respond(id)) }],
    ['beside a time and a random id', { reducer: reducerOf({}, { pong: stamped }) }],
    ['beside a ticker', { epic: combineEpics(race.epic, ticker), reducer: ticking }],
    ['beside a poll', { epic: combineEpics(race.epic, poller), reducer: ticking }],
    [
      'in a Map',
      {
        reducer: (map = new Map(), { type, payload }) =>
          type === 'pong' ? new Map([['item', payload]]) : map,
      },
    ],
  ])('is found %s', async (_name, changes) => {
    expect(await found(changes)).toEqual(['race item'])
  })

  test('is reported once for each cure that it needs', async () => {
    const reducer = reducerOf(
      { item: null },
      { pong: (item) => ({ item }), cleared: () => ({ item: null }) },
    )
    const { findings } = await audit({
      ...race,
      reducer,
      actions: [...race.actions, { type: 'cleared' }],
    })

    expect(
      findings
        .map(({ message }) => /cure: (use switchMap|end the request)/.exec(message)[1])
        .sort(),
    ).toEqual(['end the request', 'use switchMap'])
  })

  test('over the order of a list is only a doubt, which says how to ignore it', async () => {
    const reducer = {
      ui: reducerOf({ log: [] }, { pong: (id, { log }) => ({ log: [...log, id] }) }),
    }
    const doubted = async (ignore) => (await audit({ ...race, reducer, ignore })).doubts

    expect(await found({ reducer })).toEqual([])
    expect(await doubted(['ui.lo'])).toMatchObject([
      {
        kind: 'listOrder',
        paths: ['ui.log'],
        message: expect.stringContaining('put its path in `ignore`'),
      },
    ])
    for (const ignored of ['ui.log', 'ui', '*.log', 'listOrder'])
      expect(await doubted([ignored])).toEqual([])
  })
})

describe('there is no race', () => {
  const byId = (value) =>
    reducerOf(
      {},
      { pong: (id, state) => ({ [id]: value(state) }), ping: () => ({ askedAt: Date.now() }) },
    )
  const viaFetch = (id) => fetch(`/items/${id}`).then((response) => response.text())
  let nextId = 0

  test.each([
    ['in the time of a reply', { reducer: byId(() => Date.now()) }],
    ['in how long it took', { reducer: byId(({ askedAt }) => Date.now() - askedAt) }],
    ['in a random number', { reducer: byId(() => Math.random()) }],
    [
      'in a random key',
      { reducer: { seen: reducerOf({}, { pong: () => ({ [Math.random()]: true }) }) } },
    ],
    ['in an id from a counter', { reducer: byId(() => nextId++) }],
    [
      'in the order of a Set',
      {
        reducer: reducerOf(
          { ids: [] },
          { pong: (id, { ids }) => ({ ids: new Set([...ids, id]) }) },
        ),
      },
    ],
    ['where switchMap cancels a read', { epic: sending(switchMap), reducer: byId(() => true) }],
    [
      'or leaves its promise behind',
      { epic: sending(switchMap, viaFetch), reducer: byId(() => true) },
    ],
    ['where exhaustMap ignores a click', { epic: sending(exhaustMap) }],
    [
      'where a request times out',
      {
        epic: sending(mergeMap, (id) => from(viaFetch(id)).pipe(timeout(300))),
        reducer: byId(() => true),
      },
    ],
  ])('%s', async (_name, changes) => {
    expect(await found(changes)).toEqual([])
  })
})

describe('a flag that a failure leaves on', () => {
  const flagged = (on, off, initial = off) => ({
    epic: sending(switchMap),
    reducer: reducerOf(initial, { ping: () => on, pong: () => off }),
    runs: 40,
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

describe('a cancelled request', () => {
  const cancelling = (method, url) => ({
    epic: sending(switchMap, (id) => ajax({ method, url: url ?? `/items/${id}` })),
    reducer: () => null,
    runs: 40,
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

test('a crash does not hide a race, and a leak hides neither', async () => {
  const uncaught = (action$) =>
    action$.pipe(
      ofType('ping'),
      mergeMap(({ payload }) => get(payload)),
      map((id) => pong(id)),
    )
  const epic = combineEpics(uncaught, (action$) => (action$.subscribe(), NEVER))

  expect(await found({ epic })).toEqual(['crash', 'race item', 'leak'])
  expect(await found({ epic, ignore: ['crash', 'leak'] })).toEqual(['race item'])
})

test('a rejection that nothing catches is a crash', async () => {
  const epic = sending(switchMap, (id) => (void fetch(`/items/${id}`), EMPTY))

  expect(await found({ epic })).toEqual(['crash'])
})

test("the test's own invariant is a finding too", async () => {
  expect(await found({ epic: sending(switchMap), invariant: ({ item }) => item !== 'b' })).toEqual([
    'invariant',
  ])
})

test("the app's logging is kept off the console", async () => {
  const { error } = console
  const seen = []
  console.error = (line) => seen.push(line)
  await audit({
    ...race,
    runs: 5,
    epic: sending(switchMap, (id) => (console.error(id), get(id))),
  }).finally(() => (console.error = error))

  expect(seen).toEqual([])
})

test('a request with no route is no finding: it ends the audit at once', async () => {
  const send = vi.fn(get)

  await expect(
    audit({ ...race, epic: sending(mergeMap, send), network: {} }),
  ).rejects.toMatchObject({ kind: 'network' })
  expect(send.mock.calls).toHaveLength(1)
})

test.each([
  [{ ignore: 'race' }, 'ignore must be a list'],
  [{ isBusy: true }, 'isBusy must be a function'],
  [{ actions: undefined }, 'actions must be a list'],
])('%j is refused by name', async (bad, message) => {
  await expect(audit({ ...race, ...bad })).rejects.toThrow(message)
})

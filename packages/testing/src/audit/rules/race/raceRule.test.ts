import { combineEpics, ofType } from 'redux-observable'
import { EMPTY, from, interval, merge, timer } from 'rxjs'
import { ajax } from 'rxjs/ajax'
import {
  catchError,
  concatMap,
  exhaustMap,
  filter,
  map,
  mapTo,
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
  kindsOf,
  network,
  on,
  outcomeOf,
  put,
  reducerOf,
  saying,
  sending,
  toldOf,
} from '../../../../test/auditing.ts'
import { failureOf, ping, text } from '../../../../test/fixtures.ts'
import { audit, expectNoFindings, respond, simulateAsync } from '../../../index.ts'

const race = {
  ...base,
  epic: sending(mergeMap),
  reducer: reducerOf({ item: null }, { pong: (item) => ({ item }) }),
}

const found = (changes) => findingsOf({ ...race, ...changes })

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
    expect(await found({ ...changes, runs: 20 })).toEqual([])
  })
})

test('the same POST twice is told so', async () => {
  const { findings } = await audit({
    ...base,
    epic: sending(mergeMap, () => ajax.post('/items/gift')),
    reducer: reducerOf({}, { pong: ({ response }) => ({ order: response }) }),
    network() {
      let count = 0
      return { 'POST /items/gift': () => ({ body: { id: ++count } }) }
    },
    actions: [ping()],
  })

  expect(findings.map(({ message }) => message)).toEqual([
    expect.stringMatching(/one POST \S+ can land after the .* another POST[^]*use exhaustMap/),
  ])
})

const noticing = (send) => ({
  ...base,
  epic: sending(mergeMap, send),
  reducer: reducerOf(
    { notice: null },
    { ping: () => ({ notice: null }), failed: () => ({ notice: 'It failed.' }) },
  ),
})

test('a failure that comes late, and only leaves a message, is a doubt for a read and news for a write', async () => {
  expect(kindsOf(await audit(noticing(get)))).toEqual(['lateFailure'])
  expect(kindsOf(await audit({ ...noticing(put), epic: sending(concatMap, put) }))).toEqual([])
})

test('the late failure of a write that has since been made is a doubt', async () => {
  expect(kindsOf(await audit({ ...noticing(put), actions: [ping('a')] }))).toEqual(['lateFailure'])
})

test('a reply that comes too early is not cured by cancelling the other', async () => {
  const epic = on(
    'ping',
    switchMap(() => merge(outcomeOf(get('user'), 'user'), outcomeOf(get('form')))),
  )
  const reducer = reducerOf(
    {},
    { user: (user) => ({ user }), pong: (_, { user }) => ({ owner: user }) },
  )
  const { findings } = await audit({ ...base, epic, reducer, actions: [ping()] })

  expect(findings).toMatchObject([{ kind: 'race', paths: ['owner'] }])
  expect(findings[0].message).not.toContain('cure')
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

describe('the cure fits the race', () => {
  const reducer = reducerOf(
    { item: null },
    { pong: (it) => ({ item: it.response ?? it }), cleared: () => ({ item: null }) },
  )
  const told = (changes) => toldOf({ reducer, mayFail: false, ...changes })
  const cleared = { type: 'cleared' }

  test.each([
    ['a PUT', put, 'one at a time, with concatMap.\n'],
    ['a POST', (id) => ajax.post(`/items/${id}`), 'concatMap. If this request only reads'],
  ])('of %s with the next', async (_name, send, cure) => {
    expect(await told({ epic: sending(mergeMap, send), actions: race.actions })).toMatchObject([
      { kind: 'race', message: saying(cure) },
    ])
  })

  test.each([
    ['read', get, 'cure: end the request with takeUntil(action$.pipe(ofType("cleared"))), or let'],
    ['write', put, 'cure: let the reducer tell that a reply is out of date. If no user'],
  ])('of a %s with an input', async (_name, send, cure) => {
    const epic = sending(exhaustMap, send)

    expect(await told({ epic, actions: [ping('a'), cleared] })).toMatchObject([
      {
        id: 'race:ping:* /items/:id:overtaken',
        message: saying('can land after cleared, and still counts', cure),
      },
    ])
  })

  test('of two epics that ask one route, which is told once', async () => {
    const epic = combineEpics(sending(switchMap), sending(switchMap, get, 'other'))
    const actions = [ping('a'), { type: 'other', payload: 'b' }]

    expect(await told({ epic, actions })).toMatchObject([
      { kind: 'race', message: saying('cure: send these requests one after the other') },
    ])
  })
})

describe('a race names what differs:', () => {
  const told = (cases, changes = {}) =>
    toldOf({ ...race, reducer: reducerOf({}, cases), mayFail: false, ...changes })

  test('each value, in one finding', async () => {
    expect(await told({ pong: (id) => ({ item: id, title: id }) })).toMatchObject([
      { kind: 'race', paths: ['item', 'title'] },
    ])
  })

  test('only the data, if the order of a log differs too', async () => {
    const logged = (id, { log = [] }) => ({ before: [...log, id], item: id, log: [...log, id] })

    expect(await told({ pong: logged })).toMatchObject([{ kind: 'race', paths: ['item'] }])
  })

  test('a short list as a whole', async () => {
    expect(await told({ pong: (id) => ({ rows: [id] }) })).toMatchObject([
      { message: saying('rows: ["b"] on time, ["a"] when late', 'expect(late.state.rows).') },
    ])
  })

  test('the place in a list that is too long to show', async () => {
    const rows = (id) => ['x'.repeat(80), id]

    expect(await told({ pong: (id) => ({ rows: rows(id) }) })).toMatchObject([
      { paths: ['rows'], message: saying('rows[1]: "b" on time, "a" when late') },
    ])
  })

  test('no ignored field of a list, in the test to paste', async () => {
    const cases = { pong: (id) => ({ rows: [{ id, note: id }] }) }

    expect(await told(cases, { ignore: ['rows.*.note'] })).toMatchObject([
      { message: saying('expect(late.state.rows?.[0]?.id).') },
    ])
  })
})

describe('a late failure', () => {
  const told = (initial, cases, changes = {}) =>
    toldOf({ ...race, reducer: reducerOf(initial, cases), ...changes })
  const byId = { pong: (id) => ({ [id]: true }) }

  test("that wipes a newer reply's data is a race", async () => {
    const cases = {
      ping: (wanted) => ({ wanted }),
      pong: (item, { wanted }) => item === wanted && { item },
      failed: () => ({ item: null }),
    }

    expect(await told({ item: null }, cases)).toMatchObject([
      { kind: 'race', paths: ['item'], message: saying('The failure of GET /items/') },
    ])
  })

  test('that takes back a newer toggle is a race', async () => {
    const cases = { toggled: () => ({ isOpen: true }), failed: () => ({ isOpen: false }) }
    const changes = { epic: sending(exhaustMap), actions: [ping('a'), { type: 'toggled' }] }

    expect(await told({ isOpen: false }, cases, changes)).toMatchObject([
      { kind: 'race', paths: ['isOpen'] },
    ])
  })

  test('that shows a message which the user has dismissed is only a doubt', async () => {
    const cases = {
      ...byId,
      failed: () => ({ error: 'No.' }),
      dismissed: () => ({ error: null }),
    }
    const actions = [ping('a'), { type: 'dismissed' }]

    expect(
      await told({ error: null }, cases, { epic: sending(exhaustMap), actions }),
    ).toMatchObject([
      { kind: 'lateFailure', message: saying('only a doubt, since it takes a failure') },
    ])
  })
})

describe("the app's own text", () => {
  const telling = (toNote, changes = {}) =>
    toldOf({
      ...race,
      reducer: reducerOf({}, { pong: (id) => ({ note: toNote(id) }) }),
      mayFail: false,
      ...changes,
    })
  const inWords = (id) => (id === 'a' ? 'Here it is' : 'Here is another')

  test('is one doubt, however many epics write it', async () => {
    const epic = combineEpics(race.epic, sending(mergeMap, get, 'other'))
    const actions = [ping('a'), { type: 'other', payload: 'b' }, ping('b')]

    expect(await telling(inWords, { epic, actions })).toMatchObject([
      { kind: 'lastWins', message: saying('looks like a message or a redirect') },
    ])
  })

  test('is no status', async () => {
    expect(await telling((id) => (id === 'a' ? 'admin' : 'guest'))).toMatchObject([
      { kind: 'race' },
    ])
  })

  test("is not the server's prose", async () => {
    const network = { '* /items/:id': ({ params }) => ({ body: { text: inWords(params.id) } }) }

    expect(await telling((reply) => reply.text, { network })).toMatchObject([{ kind: 'race' }])
  })

  test.each([
    ['a page of its own', ({ id }) => `/done-${id}`, 'lastWins'],
    ['what was sent', ({ id }) => id, 'race'],
    ['what was answered', ({ token }) => token, 'race'],
    ['a number', ({ id }) => (id === 'a' ? 1 : 2), 'race'],
  ])('after writes to two things may be %s', async (_name, toNote, kind) => {
    const epic = sending(mergeMap, (id) =>
      put(id).pipe(map(({ response }) => ({ id, ...response }))),
    )
    const network = { '* /items/:id': ({ params }) => ({ body: { token: `t-${params.id}` } }) }

    expect(await telling(toNote, { epic, network })).toMatchObject([{ kind }])
  })
})

describe('a reducer that ignores a reply', () => {
  const guarded = reducerOf(
    {},
    {
      ping: (wanted) => ({ wanted }),
      pong: (it, { wanted }) => (it.response ?? it) === wanted && { [wanted]: true },
    },
  )
  const changes = { ...race, reducer: guarded, mayFail: false }

  test('to an outdated read does what cancelling would', async () => {
    expect(await kindsIn(changes)).toEqual([])
  })

  test('to a write has lost its result', async () => {
    expect(await kindsIn({ ...changes, epic: sending(mergeMap, put) })).toEqual(['race'])
  })
})

test('a flag that only one order of the replies leaves on is stuck, and no race', async () => {
  const reducer = reducerOf(
    { loading: false },
    {
      ping: () => ({ loading: true, isOpen: true }),
      pong: (_, { isOpen }) => isOpen && { loading: false },
      closed: () => ({ isOpen: false }),
    },
  )
  const actions = [ping('a'), { type: 'closed' }]

  expect(
    await kindsIn({
      epic: sending(switchMap, put),
      reducer,
      actions,
      mayFail: false,
      ignore: ['lostWrite'],
    }),
  ).toEqual(['stuck'])
})

describe('a race that cannot be judged is a gap:', () => {
  const unjudged = async (changes) => {
    const { findings, gaps } = await audit({ ...race, mayFail: false, ...changes })
    return [...findings, ...gaps.filter(({ kind }) => kind === 'unjudged')]
  }

  test('over a value that a ticker keeps changing', async () => {
    const ticker = () => interval(1000).pipe(mapTo({ type: 'tick' }))
    const reducer = reducerOf(
      { item: '' },
      { pong: (item) => ({ item }), tick: (_, { item }) => ({ item: `${item}.` }) },
    )

    expect(await unjudged({ epic: combineEpics(race.epic, ticker), reducer })).toMatchObject([
      { kind: 'unjudged', message: saying('races over item was not judged: a poll or a ticker') },
    ])
  })

  test('in an epic that does other things at another date', async () => {
    const seasonal = on(
      'ping',
      filter(() => new Date().getFullYear() % 2 === 0),
      mapTo({ type: 'greeted' }),
    )
    const epic = combineEpics(race.epic, seasonal)
    const reducer = reducerOf({}, { pong: (id) => ({ item: `${id} ${Date.now()}` }) })

    expect(await unjudged({ epic, reducer })).toMatchObject([
      { kind: 'unjudged', message: saying('race over item was not judged: the epics do other') },
    ])
  })
})

describe('runs that an epic means to differ', () => {
  const changes = { actions: race.actions, mayFail: false }

  test('are no race over what exhaustMap has ignored', async () => {
    const reducer = reducerOf(
      {},
      {
        ping: (asked) => ({ asked }),
        pong: (item, { asked }) => ({ item, isCurrent: item === asked }),
      },
    )

    expect(await kindsIn({ ...changes, epic: sending(exhaustMap), reducer })).toEqual([])
  })

  test('are no race over what a newer input has cancelled', async () => {
    const reducer = reducerOf(
      { count: 0 },
      {
        ping: (_, { count }) => ({ countThen: count }),
        pong: (_, { count }) => ({ count: count + 1 }),
      },
    )
    const epic = combineEpics(sending(switchMap), sending(mergeMap, get, 'ping', 'noted'))

    expect(await kindsIn({ ...changes, epic, reducer })).toEqual([])
  })
})

test('a reload that is asked for after the user has asked is no late reply', async () => {
  const epic = combineEpics(sending(concatMap, put, 'save', 'saved'), (action$) =>
    action$.pipe(
      ofType('ping', 'saved'),
      concatMap(({ type }) => outcomeOf(ajax.getJSON(`/pages/${type === 'saved' ? 1 : 2}`))),
    ),
  )
  const routes = { ...network, 'GET /pages/:page': ({ params }) => ({ body: params }) }
  const actions = [{ type: 'save', payload: 'a' }, ping()]

  expect(await kindsIn({ ...race, epic, network: routes, actions, mayFail: false })).toEqual([])
})

test('a late reply is blamed, and not another that is late beside it', async () => {
  const epic = combineEpics(
    sending(mergeMap, () => ajax.getJSON('/ads'), 'ping', 'noted'),
    sending(exhaustMap),
    sending(mergeMap, () => ajax.getJSON('/tips'), 'ping', 'noted'),
  )
  const reducer = reducerOf({}, { pong: (item) => ({ item }), cleared: () => ({ item: null }) })
  const routes = { ...network, 'GET /ads': { body: {} }, 'GET /tips': { body: {} } }
  const actions = [ping('a'), { type: 'cleared' }]

  expect(await toldOf({ epic, reducer, network: routes, actions, mayFail: false })).toMatchObject([
    { message: saying('The reply to GET /items/a can land after cleared,') },
  ])
})

test("a race's id also accepts the doubt that it has been lowered to", async () => {
  const reducer = reducerOf({ log: [] }, { pong: (id, { log }) => ({ log: [...log, id] }) })
  const ignore = ['race:ping:* /items/:id']

  expect(await kindsIn({ ...race, reducer, ignore, mayFail: false })).toEqual([])
})

describe('a race that is like a doubt is still a race:', () => {
  const named = {
    '* /items/:id': ({ params }) => ({ body: { id: params.id, name: `user-${params.id}` } }),
  }

  test('beside a request that fails elsewhere', async () => {
    const epic = combineEpics(race.epic, () => outcomeOf(ajax.getJSON('/ads'), 'noted'))
    const reducer = reducerOf({}, { pong: (id) => ({ role: id === 'a' ? 'admin' : 'guest' }) })
    const routes = { ...network, 'GET /ads': { status: 500 } }

    expect(await found({ epic, reducer, network: routes })).toEqual(['race role'])
  })

  test('if a failure wipes what only the server had said', async () => {
    const reducer = reducerOf(
      { name: null },
      {
        ping: (wanted) => ({ wanted }),
        pong: ({ id, name }, { wanted }) => id === wanted && { name },
        failed: () => ({ name: null }),
      },
    )

    expect(await found({ reducer, network: named })).toEqual(['race name'])
  })

  test('if a read from before a write undoes it', async () => {
    const epic = combineEpics(
      sending(exhaustMap, (id) => ajax.delete(`/rows/${id}`), 'remove', 'removed'),
      sending(exhaustMap, () => ajax.getJSON('/rows'), 'list', 'listed'),
    )
    const reducer = reducerOf(
      { rows: ['a', 'b'] },
      { listed: (rows) => ({ rows }), removed: () => ({ rows: ['b'] }) },
    )
    const network = () => {
      let rows = ['a', 'b']
      return { 'GET /rows': () => ({ body: rows }), 'DELETE /rows/:id': () => void (rows = ['b']) }
    }
    const actions = [{ type: 'remove', payload: 'a' }, { type: 'list' }]

    expect(await found({ epic, reducer, network, actions, mayFail: false })).toEqual(['race rows'])
  })

  test('if the writes do not say what they are about', async () => {
    const epic = combineEpics(
      sending(concatMap, () => put('door'), 'lock', 'locked'),
      sending(concatMap, () => put('door'), 'open', 'opened'),
    )
    const reducer = reducerOf(
      {},
      { locked: () => ({ note: 'Locked' }), opened: () => ({ note: 'Opened' }) },
    )
    const actions = [{ type: 'lock' }, { type: 'open' }]

    expect(await found({ epic, reducer, actions, mayFail: false })).toEqual(['race note'])
  })

  test("if the server's status is a flag's word", async () => {
    const network = {
      '* /items/:id': ({ params }) => ({
        body: { status: params.id === 'a' ? 'pending' : 'paid' },
      }),
    }
    const reducer = reducerOf({}, { pong: ({ status }) => ({ status }) })

    expect(await found({ reducer, network, mayFail: false })).toEqual(['race status'])
  })

  test("if a reload's reply overwrites the page that was asked for after it", async () => {
    const epic = combineEpics(sending(concatMap, put, 'save', 'saved'), (action$) =>
      action$.pipe(
        ofType('ping', 'saved'),
        mergeMap(({ type }) => outcomeOf(ajax.getJSON(`/pages/${type === 'saved' ? 1 : 2}`))),
      ),
    )
    const routes = { ...network, 'GET /pages/:page': ({ params }) => ({ body: params }) }
    const actions = [{ type: 'save', payload: 'a' }, ping()]

    expect(await found({ epic, network: routes, actions, mayFail: false })).toEqual([
      'race item.page',
    ])
  })
})

describe('a doubt gives its reason, and no cure:', () => {
  const doubt = (kind, reason) => ({
    kind,
    message: expect.stringMatching(`only a doubt, since ${reason}(?![^]*The usual cure)`),
  })

  test('a toast that names what was asked for, and has a number', async () => {
    const network = { '* /items/:id': ({ params }) => ({ body: { id: params.id, version: 1 } }) }
    const reducer = reducerOf({}, { pong: ({ id }) => ({ toast: [1, 'It has loaded', id] }) })

    expect(await toldOf({ ...race, reducer, network, mayFail: false })).toMatchObject([
      doubt('lastWins', 'the value looks'),
    ])
  })

  test('a status that a late failure sets after a newer input', async () => {
    const reducer = reducerOf(
      { status: 'idle' },
      {
        ping: () => ({ status: 'loading' }),
        pong: () => ({ status: 'idle' }),
        failed: () => ({ status: 'error' }),
      },
    )

    expect(await toldOf({ ...race, reducer })).toMatchObject([
      doubt('lateFailure', 'it takes a failure'),
    ])
  })

  test('an input that acts on what is shown', async () => {
    const reducer = reducerOf(
      {},
      { pong: (shown) => ({ shown }), like: (_, { shown }) => ({ liked: shown }) },
    )
    const actions = [ping('a'), { type: 'like' }]

    expect(
      await toldOf({ epic: sending(switchMap), reducer, actions, mayFail: false }),
    ).toMatchObject([doubt('earlyInput', 'the page may offer')])
  })
})

describe('the order of lists is one doubt for each list:', () => {
  const logging = (name) => (id, state) => ({ [name]: [...(state[name] ?? []), id] })
  const epic = combineEpics(race.epic, sending(mergeMap, get, 'other', 'done'))
  const actions = [...race.actions, ...['c', 'd'].map((payload) => ({ type: 'other', payload }))]

  test.each([
    ['one', 'log', ['listOrder']],
    ['two', 'history', ['listOrder', 'listOrder']],
  ])('two epics that write to %s', async (_count, second, kinds) => {
    const reducer = reducerOf({}, { pong: logging('log'), done: logging(second) })

    expect(await kindsIn({ epic, reducer, actions, mayFail: false })).toEqual(kinds)
  })
})

test('the same read twice is told to use switchMap', async () => {
  const network = () => {
    let version = 0
    return { 'GET /items/a': () => ({ body: { version: ++version } }) }
  }

  expect(await toldOf({ ...race, network, actions: [ping('a')], mayFail: false })).toMatchObject([
    { message: saying('cure: use switchMap') },
  ])
})

test('a flag of any name that only one order of the replies leaves on is stuck', async () => {
  const reducer = reducerOf(
    { spinner: false },
    {
      ping: () => ({ spinner: true, isOpen: true }),
      pong: (_, { isOpen }) => isOpen && { spinner: false },
      closed: () => ({ isOpen: false }),
    },
  )
  const actions = [ping('a'), { type: 'closed' }]

  expect(await kindsIn({ epic: sending(switchMap), reducer, actions, mayFail: false })).toEqual([
    'stuck',
  ])
})

test('a reply that overwrites what an input has typed is drawn with its request', async () => {
  const reducer = reducerOf(
    {},
    { pong: (text) => ({ text }), typed: () => ({ text: 'x'.repeat(80) }) },
  )
  const actions = [ping('a'), { type: 'typed' }, { type: 'scrolled' }]
  const [{ message }] = await toldOf({ epic: sending(switchMap), reducer, actions, mayFail: false })

  expect(message).toMatch(/can land after typed,[^]*Late\n +GET \/items\/a +\[/)
})

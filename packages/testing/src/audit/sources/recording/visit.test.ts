import { combineEpics, ofType } from 'redux-observable'
import { concat, EMPTY, from, of, Subject, timer } from 'rxjs'
import { fromFetch } from 'rxjs/fetch'
import {
  catchError,
  concatMap,
  debounceTime,
  exhaustMap,
  filter,
  map,
  mergeMap,
  switchMap,
  takeUntil,
  tap,
} from 'rxjs/operators'
import { describe, expect, test, vi } from 'vitest'
import { kindsOf, outcomeOf, paste, reducerOf, sending } from '../../../../test/auditing.ts'
import { ping } from '../../../../test/fixtures.ts'
import { recordApp, runSaved } from '../../../../test/recording.ts'
import { audit, simulateAsync } from '../../../index.ts'

const act = (type, payload?) => ({ type, payload })
const ask = (url, init = {}) =>
  fromFetch(url, {
    ...init,
    selector: (it) => (it.ok ? it.json() : Promise.reject(new Error('No.'))),
  })
const getItem = (id) => ask(`/items/${id}`)
const serve = (request) => ({ name: `the ${request.replace(/\?.*/, '')}` })
const showing = reducerOf({}, { pong: (item) => ({ item }) })

/** Records the inputs a second apart. */
async function visit(inputs, app) {
  vi.useFakeTimers({ now: 1_700_000_000_000 })
  const saved = await recordApp([1000, ...inputs.flatMap((it) => [it, 1000])], {
    serve,
    reducer: showing,
    ...app,
  })
  vi.useRealTimers()
  return saved
}

async function auditVisit(inputs, app, changes = {}) {
  const { recording } = await visit(inputs, app)
  const subject = { epic: app.epic, reducer: app.reducer ?? showing, recording }
  return { subject, ...(await audit({ ...subject, runs: 10, ...changes })) }
}

const typesOf = ({ input }) => input.map(([, { type }]) => type)
const pings = [ping('a'), ping('b')]

describe.each([
  ['fetch', getItem, undefined],
  [
    'a dependency',
    (id, { api }) => api.get(id),
    { api: { get: (id) => timer(80).pipe(map(() => ({ id }))) } },
  ],
  [
    'a client that a dependency returns',
    (id, { db }) => db().get(id),
    { db: () => ({ get: (id) => new Promise((resolve) => setTimeout(resolve, 80, { id })) }) },
  ],
])('a calm visit through %s', (_how, send, dependencies) => {
  const loading = (cases) =>
    reducerOf({}, { ping: () => ({ busy: 1 }), pong: (item) => ({ item, busy: 0 }), ...cases })
  const uncaught = (action$, _state$, given) =>
    action$.pipe(
      ofType('ping'),
      switchMap(({ payload }) => send(payload, given)),
      map((item) => act('pong', item)),
    )

  test('gives nothing if the app is right', async () => {
    const app = {
      epic: sending(switchMap, send),
      reducer: loading({ failed: () => ({ busy: 0 }) }),
      dependencies,
    }
    const audited = await auditVisit(pings, app)

    expect([kindsOf(audited), audited.gaps]).toEqual([[], []])
    expect(audited.coverage.failed).toBeGreaterThan(0)
  })

  test.each([
    ['race', { epic: sending(mergeMap, send) }],
    ['crash', { epic: uncaught }],
    ['stuck', { epic: sending(switchMap, send), reducer: loading({}) }],
  ])('gives a %s, with a test that fails', async (kind, app) => {
    const { findings, subject } = await auditVisit(pings, { ...app, dependencies })

    expect(findings).toMatchObject([{ kind, where: expect.stringMatching(/\.ts:\d+$/) }])
    await expect(paste(findings[0], subject)).rejects.toThrow(/expected|threw/)
  })
})

test.each([
  ['a loading flag', { isLoading: true }],
  ['the last result cleared', { isLoading: true, item: null }],
])('a race with %s is a finding', async (_what, atStart) => {
  const reducer = reducerOf(
    { item: null, isLoading: false },
    {
      ping: () => atStart,
      pong: (item) => ({ item, isLoading: false }),
      failed: () => ({ isLoading: false }),
    },
  )
  const { findings } = await auditVisit(pings, { epic: sending(mergeMap, getItem), reducer })

  expect(findings.map(({ kind }) => kind)).toEqual(['race'])
})

test('a flag that only the leaving of its page turns off is stuck', async () => {
  const reducer = reducerOf(
    {},
    { ping: () => ({ isSaving: true }), left: () => ({ isSaving: false }) },
  )
  const { findings } = await auditVisit([ping('a'), act('left')], {
    epic: sending(switchMap, getItem),
    reducer,
  })

  expect(findings.map(({ kind }) => kind)).toContain('stuck')
})

test('a crash beside a hidden token is still a crash', async () => {
  const app = { epic: sending(switchMap, getItem), serve: () => ({ nextPageToken: 'a1b2c3' }) }
  const reducer = reducerOf({}, { pong: ({ items }) => ({ count: items.length }) })

  expect(kindsOf(await auditVisit([ping('a')], app, { reducer }))).toEqual(['crash'])
})

test('a saved audit fails for the race, and passes once that is mended', async () => {
  const { recorder } = await visit(pings, { epic: sending(mergeMap, getItem) })
  const file = recorder.toAudit({ imports: '' })
  const run = (flatten) => runSaved(file, { epic: sending(flatten, getItem), reducer: showing })

  await expect(run(mergeMap)).rejects.toThrow(
    'The reply to GET /items/a can land after the reply to GET /items/b',
  )
  expect(await run(switchMap)).toBe('passed')
})

test('a saved audit fails if the visit can no longer be replayed', async () => {
  const { recorder } = await visit(pings, { epic: sending(switchMap, getItem) })
  const epic = sending(switchMap, (id) => ask(`undefined/items/${id}`))

  await expect(
    runSaved(recorder.toAudit({ imports: '' }), { epic, reducer: showing }),
  ).rejects.toThrow("2 of the recording's inputs were left out")
})

describe('a saved audit whose inputs can still be given', () => {
  const atStart = (url) => () => outcomeOf(ask(url))
  const menu = sending(switchMap, () => ask('/menu'), 'menu', 'noted')
  const news = sending(switchMap, () => ask('/news'), 'news', 'noted')
  const hearing = (type, ...others) => combineEpics(sending(switchMap, getItem, type), ...others)
  const searching = (type, name) =>
    combineEpics(
      atStart('/items?all=1'),
      sending(switchMap, (text) => ask(`/items?${name}=${text}`), type),
    )
  const operations = ['user', 'posts', 'tags']
  const post = (query) => ask('/graphql', { method: 'POST', body: JSON.stringify({ query }) })
  const graph = (sent) =>
    combineEpics(...sent.map((it) => sending(concatMap, () => post(`query { ${it} }`), it)))
  const methods = ['GET', 'POST', 'DELETE']
  const cart = (sent) =>
    combineEpics(
      ...sent.map((method) => sending(concatMap, () => ask('/cart', { method }), method)),
    )
  const waiting = (type) => (action$) =>
    action$.pipe(
      ofType(type),
      debounceTime(5000),
      switchMap(() => outcomeOf(ask('/draft'), 'noted')),
    )
  const clicks = [act('ui', 1), ping('a'), act('ui', 2), ping('b'), act('ui', 3)]
  const runWith = async (inputs, recorded, epic) => {
    const { recorder } = await visit(inputs, { epic: recorded })
    return runSaved(recorder.toAudit({ imports: '' }), { epic, reducer: showing })
  }

  test.each([
    [
      'the few that ask go to another URL',
      'GET /items/:id',
      clicks,
      sending(switchMap, getItem),
      sending(switchMap, (id) => ask(`undefined/items/${id}`)),
    ],
    [
      'they go to another URL from inside a promise',
      'GET /items/:id',
      clicks,
      ...['', 'undefined'].map((base) =>
        sending(switchMap, (id) =>
          Promise.resolve()
            .then(() => fetch(`${base}/items/${id}`))
            .then((it) => it.json()),
        ),
      ),
    ],
    [
      'its one request, at the start, has another query',
      'GET /a',
      [],
      atStart('/a?x=1'),
      atStart('/a?y=1'),
    ],
    [
      'one of two epics no longer hears its action',
      'GET /items/:id',
      [act('menu'), ...pings],
      hearing('ping', menu),
      hearing('renamed', menu),
    ],
    [
      'only the start still asks the route that the clicks did',
      'GET /items',
      clicks,
      searching('ping', 'q'),
      searching('renamed', 'q'),
    ],
    [
      'the few that ask have another query than the start',
      'GET /items',
      clicks,
      searching('ping', 'q'),
      searching('ping', 'search'),
    ],
    [
      'one operation of three is still sent to a shared URL',
      'POST /graphql',
      operations.map((it) => act(it)),
      graph(operations),
      graph(['user']),
    ],
    [
      'two of three methods of one URL are no longer sent',
      'POST /cart, DELETE /cart',
      methods.map((it) => act(it)),
      cart(methods),
      cart(['GET']),
    ],
    [
      'an epic that waits five seconds no longer hears its action',
      'GET /draft',
      [act('menu'), ping('a'), 6000],
      combineEpics(menu, waiting('ping')),
      combineEpics(menu, waiting('renamed')),
    ],
  ])('fails if %s', async (_name, routes, inputs, recorded, epic) => {
    await expect(runWith(inputs, recorded, epic)).rejects.toThrow(
      `[notReplayed] A replay does not get past ${routes}, though`,
    )
  })

  test.each([
    [
      'only the page sends requests',
      [() => void fetch('/collect'), ...pings],
      sending(switchMap, () => timer(10)),
    ],
    [
      'a slow poll first fires long after the last input',
      [...pings, 125_000],
      hearing('ping', (action$) =>
        action$.pipe(
          ofType('ping'),
          switchMap(() => timer(120_000)),
          switchMap(() => outcomeOf(ask('/news'), 'noted')),
        ),
      ),
    ],
  ])('passes for an unchanged app in which %s', async (_name, inputs, epic) => {
    const warn = vi.spyOn(process.stderr, 'write').mockImplementation(() => true)

    expect(await runWith(inputs, epic, epic)).toBe('passed')
    expect(warn.mock.calls[0][0]).toContain('[idleRoute] No epic asks for GET /')
    warn.mockRestore()
  })

  test.each([
    ['the time', () => `since=${Date.now()}`],
    ['a random number', () => `_=${Math.random()}`],
  ])('has no gap for an unchanged poll whose URL holds %s', async (_name, query) => {
    const poll = () =>
      timer(0, 700).pipe(switchMap(() => outcomeOf(ask(`/news?${query()}`), 'noted')))
    const { gaps } = await auditVisit([...pings, 10_300], { epic: hearing('ping', poll) })

    expect(gaps).toEqual([])
  })

  test.each([
    ['/items/42', '/items/new'],
    ['/config.v2.json', '/items'],
  ])('has no gap if the route of %s also serves %s', async (first, second) => {
    const epic = sending(concatMap, (id) => ask(id === 'a' ? first : second))

    expect((await auditVisit(pings, { epic })).gaps).toEqual([])
  })

  test("has no gap if the test's own route answers most of the requests", async () => {
    const network = { 'GET /items': { body: { name: 'any' } } }
    const { gaps } = await auditVisit(clicks, { epic: searching('ping', 'q') }, { network })

    expect(gaps).toEqual([])
  })

  test('passes, and says so, if one route of three is no longer asked', async () => {
    const warn = vi.spyOn(process.stderr, 'write').mockImplementation(() => true)
    const [recorded, epic] = ['ping', 'renamed'].map((type) => hearing(type, menu, news))

    expect(await runWith([act('menu'), act('news'), ping('a')], recorded, epic)).toBe('passed')
    expect(warn.mock.calls[0][0]).toContain('[idleRoute] No epic asks for GET /items/:id')
    warn.mockRestore()
  })
})

test('a race in the middle of a long visit shrinks to its two inputs', async () => {
  const others = (from) => Array.from({ length: 24 }, (_, index) => act('other', from + index))
  const epic = combineEpics(
    sending(mergeMap, getItem),
    sending(switchMap, getItem, 'other', 'noted'),
  )
  const { findings } = await auditVisit([...others(0), ...pings, ...others(24)], { epic })

  expect(findings.map(({ input }) => input.map(([, action]) => action))).toEqual([pings])
})

test('typing is replayed at its own pace, so no query is made up', async () => {
  const epic = (action$) =>
    action$.pipe(
      ofType('ping'),
      debounceTime(300),
      mergeMap(({ payload }) => outcomeOf(ask(`/search?q=${payload}`))),
    )
  const type = (text) => (_recorder, store) =>
    [...text].forEach((_, index) =>
      setTimeout(() => store.dispatch(ping(text.slice(0, index + 1))), index * 100),
    )
  const audited = await auditVisit([type('par'), type('lodz')], {
    epic,
    serve: (request) => [request],
  })

  expect([kindsOf(audited), audited.gaps]).toEqual([['race'], []])
})

test('an epic that a failure ends is found by the next input of its sort', async () => {
  const epic = (action$) =>
    action$.pipe(
      ofType('ping'),
      switchMap(({ payload }) => getItem(payload)),
      map((it) => act('pong', it)),
      catchError(() => of(act('failed'))),
    )
  const { findings } = await auditVisit([ping('a'), act('scrolled'), ping('b')], { epic })

  expect(findings).toMatchObject([{ kind: 'crash', message: expect.stringContaining('for good') }])
})

describe('no input comes before, or without, the reply that it needed:', () => {
  const load = sending(switchMap, () => ask('/rows'), 'open', 'listed')
  const rows = [
    { id: 1, name: 'Ada' },
    { id: 2, name: 'Bo' },
  ]

  test('a row is picked from its list', async () => {
    const reducer = reducerOf(
      { rows: [] },
      {
        listed: (rows) => ({ rows, picked: null }),
        picked: (id, { rows }) => ({ picked: rows.find((it) => it.id === id)?.name ?? 'nobody' }),
      },
    )
    const seen = vi.fn()
    const invariant = (state, { type }) => void (type === 'picked' && seen(state.picked))
    const audited = await auditVisit(
      [act('open'), act('picked', 2)],
      { epic: load, reducer, serve: () => rows },
      { invariant },
    )

    expect([kindsOf(audited), new Set(seen.mock.calls.flat())]).toEqual([[], new Set(['Bo'])])
  })

  test('a document is edited', async () => {
    const reducer = reducerOf(
      { doc: null },
      { listed: (doc) => ({ doc }), typed: (text, { doc }) => ({ doc: { ...doc, text } }) },
    )
    const audited = await auditVisit([act('open'), act('typed', 'new')], { epic: load, reducer })

    expect(kindsOf(audited)).toEqual([])
  })

  test.each([
    ['throws without it', ({ doc }) => of(doc.name)],
    ['asks for something else without it', ({ doc }) => of(doc?.name)],
    ['does nothing without it', ({ doc }) => (doc ? of(doc.name) : EMPTY)],
  ])('a click %s', async (_how, nameIn) => {
    const save = (action$, state$) =>
      action$.pipe(
        ofType('save'),
        concatMap(() => nameIn(state$.value)),
        concatMap((name) => outcomeOf(ask(`/save?${name}`), 'saved')),
      )
    const off = () => ({ isSaving: false })
    const reducer = reducerOf(
      {},
      { listed: (doc) => ({ doc }), save: () => ({ isSaving: true }), saved: off, failed: off },
    )
    const audited = await auditVisit([act('open'), act('save')], {
      epic: combineEpics(load, save),
      reducer,
    })

    expect([kindsOf(audited), audited.gaps]).toEqual([[], []])
  })

  test('but two rows of one list still race, past an input that needs the first', async () => {
    const reducer = reducerOf(
      { rows: [] },
      {
        listed: (rows) => ({ rows }),
        pong: (user) => ({ user }),
        liked: (_, { user }) => ({ user: { ...user, isLiked: true } }),
      },
    )
    const serve = (request) => (request.endsWith('rows') ? rows : { name: request, posts: 2 })
    const epic = combineEpics(load, sending(mergeMap, getItem))
    const { findings } = await auditVisit([act('open'), ping(1), act('liked'), ping(2)], {
      epic,
      reducer,
      serve,
    })

    expect(findings.map(typesOf)).toEqual([['open', 'ping', 'ping']])
  })

  test('and a reply still outlives the closing of its page', async () => {
    const reducer = reducerOf(
      {},
      {
        ping: (id) => ({ id }),
        pong: (item) => ({ item }),
        closed: () => ({ id: null, item: null }),
      },
    )
    const { findings } = await auditVisit([ping('a'), act('closed')], {
      epic: sending(switchMap, getItem),
      reducer,
    })

    expect(findings.map(typesOf)).toEqual([['ping', 'closed']])
  })

  test('one who signs out has signed in, so that race is only a doubt', async () => {
    const reducer = reducerOf(
      { user: null },
      {
        ping: () => ({ isBusy: true }),
        pong: (user) => ({ user, isBusy: false }),
        failed: () => ({ isBusy: false }),
        out: () => ({ user: null, isBusy: false }),
      },
    )
    const epic = sending(switchMap, getItem)

    expect(kindsOf(await auditVisit([ping('a'), act('out')], { epic, reducer }))).toEqual([
      'earlyInput',
    ])
  })

  test('a component acts on a reply as it draws it', async () => {
    const reducer = reducerOf(
      {},
      { pong: () => ({ view: 'new' }), drawn: () => ({ view: 'seen' }) },
    )
    const click = (_recorder, store) => {
      store.dispatch(ping('a'))
      setTimeout(() => store.dispatch(act('drawn')), 110)
    }
    const audited = await auditVisit([click], { epic: sending(switchMap, getItem), reducer })

    expect([kindsOf(audited), audited.gaps]).toEqual([[], []])
  })

  test('but a page whose number is also the id of a row still shows its race, as a doubt', async () => {
    const serve = (request) => (request.endsWith('1') ? rows : [{ id: 3, name: 'Cy' }])
    const audited = await auditVisit([ping(1), ping(2)], {
      epic: sending(mergeMap, getItem),
      serve,
    })

    expect(kindsOf(audited)).toEqual(['earlyInput'])
  })

  test('and no click is repeated', async () => {
    const epic = sending(switchMap, (id) => ask('/orders', { method: 'POST', body: `"${id}"` }))

    expect(kindsOf(await auditVisit([ping('a')], { epic }))).toEqual([])
  })
})

test("a thunk's flag is not stuck where the visit is cut before the thunk ends", async () => {
  const reducer = reducerOf(
    {},
    { pending: () => ({ isLoading: true }), fulfilled: () => ({ isLoading: false }) },
  )
  const inputs = [act('pending'), ping('a'), act('fulfilled'), ping('b')]

  expect(kindsOf(await auditVisit(inputs, { epic: sending(switchMap, getItem), reducer }))).toEqual(
    [],
  )
})

test('each thing that one type of action asks one URL for is failed', async () => {
  const send = (name) => ask('/rpc', { method: 'POST', body: JSON.stringify({ name }) })
  const epic = (action$) =>
    action$.pipe(
      ofType('ping'),
      concatMap(({ payload }) =>
        payload === 'teams' ? send(payload).pipe(map(() => act('done'))) : outcomeOf(send(payload)),
      ),
    )
  const inputs = ['users', 'roles', 'tags', 'teams'].map(ping)
  const { findings } = await auditVisit(inputs, { epic }, { runs: 0 })

  expect(findings).toMatchObject([{ kind: 'crash', input: [[expect.any(Number), ping('teams')]] }])
})

test('writes that wait in a queue each get their own reply, and their own id', async () => {
  let count = 0
  const dependencies = { newId: () => `draft ${++count}` }
  const epic = sending(concatMap, (_, { newId }) =>
    ask('/rows', { method: 'POST', body: '{}' }).pipe(map(({ id }) => [id, newId()])),
  )
  const reducer = reducerOf({ rows: [] }, { pong: (row, { rows }) => ({ rows: [...rows, row] }) })
  const inputs = [ping(), ping(), ping()]
  const app = { epic, reducer, dependencies, serve: () => ({ id: count }) }
  const { recording } = await visit(inputs, app)
  const input = inputs.map((action, index) => [index, action])

  expect((await simulateAsync({ epic, reducer, recording, input })).state).toEqual(recording.state)
})

test('a list is given as it was at that point of the visit', async () => {
  const rows = []
  const serve = (request, body) => (request.startsWith('POST') && rows.push(body), [...rows])
  const list = () => outcomeOf(ask('/rows'))
  const epic = (action$) =>
    action$.pipe(
      ofType('list', 'add'),
      concatMap(({ type, payload }) =>
        type === 'list'
          ? list()
          : concat(
              outcomeOf(ask('/rows', { method: 'POST', body: `"${payload}"` }), 'added'),
              list(),
            ),
      ),
    )
  const inputs = [act('list'), act('add', 'a'), act('add', 'b')]
  const { recording } = await visit(inputs, { epic, serve })
  const itemAfter = async (...input) =>
    (
      await simulateAsync({
        epic,
        reducer: showing,
        recording,
        input: input.map((it, n) => [n * 500, it]),
      })
    ).state.item

  expect(await itemAfter(inputs[0], inputs[0])).toEqual([])
  expect(await itemAfter(inputs[1])).toEqual(['a'])
  expect(await itemAfter(inputs[2])).toEqual(['a', 'b'])
})

test.each([
  ['a timestamp', () => `since=${Date.now()}`],
  ['an ISO time', () => `since=${encodeURIComponent(new Date().toISOString())}`],
  ['a bare fraction', () => Math.random()],
  [
    'a counter',
    (
      (count) => () =>
        `_=${count++}`
    )(0),
  ],
  ['a UUID', () => `request=${crypto.randomUUID()}`],
])('%s in a URL does not stop a match', async (_what, queryOf) => {
  const audited = await auditVisit(pings, {
    epic: sending(mergeMap, (id) => ask(`/items/${id}?${queryOf()}`)),
  })

  expect([kindsOf(audited), audited.gaps]).toEqual([['race'], []])
})

describe('what the recording cannot answer', () => {
  const falling = (onFailure) =>
    sending(switchMap, (id, given) => getItem(id).pipe(catchError(() => onFailure(given))))
  const dependencies = { backup: { load: () => of(1) }, log() {} }

  test.each([
    ['GET /backup', () => ask('/backup'), { network: { 'GET /backup': {} } }],
    ['backup.load(7)', ({ backup }) => backup.load(7), { dependencies }],
  ])('is a gap, until the test gives it: %s', async (what, onFailure, given) => {
    const app = { epic: falling(onFailure), dependencies }
    const [audited, helped] = [await auditVisit(pings, app), await auditVisit(pings, app, given)]

    expect([kindsOf(audited), audited.gaps]).toEqual([
      [],
      [{ kind: 'unanswered', message: expect.stringContaining(`no reply for ${what},`) }],
    ])
    expect(helped.gaps.filter(({ kind }) => kind === 'unanswered')).toEqual([])
  })

  test('is none if its result is not used, as with a log', async () => {
    const reducer = reducerOf(
      {},
      { ping: () => ({ isLoading: true }), pong: () => ({ isLoading: false }) },
    )
    const epic = falling(({ log }) => (log('failed'), EMPTY))
    const audited = await auditVisit(pings, { epic, reducer, dependencies })

    expect([kindsOf(audited), audited.gaps]).toEqual([['stuck'], []])
  })

  test('is named if the visit had cancelled it', async () => {
    const twice = (_recorder, store) => pings.forEach(store.dispatch)
    const { gaps } = await auditVisit([twice], { epic: sending(switchMap, getItem) })

    expect(gaps).toEqual([
      { kind: 'unanswered', message: expect.stringContaining('GET /items/a got no reply') },
    ])
  })

  test('does not blind the audit if only a timer that never fired in the visit asks it', async () => {
    const poll = () => timer(30_000).pipe(switchMap(() => outcomeOf(ask('/news'), 'news')))
    const epic = combineEpics(sending(mergeMap, getItem), poll)
    const { findings, gaps, subject } = await auditVisit(pings, { epic })

    expect(findings.map(({ kind }) => kind)).toEqual(['race'])
    expect(gaps).toEqual([{ kind: 'unanswered', message: expect.stringContaining('GET /news') }])
    await expect(paste(findings[0], subject)).rejects.toThrow('expected')
  })

  test('and such an audit ends, with a set-up and no recorded input', async () => {
    const poll = () => timer(30_000).pipe(switchMap(() => outcomeOf(ask('/news'), 'news')))
    const epic = combineEpics(() => of(act('ready')), poll)
    const { gaps } = await auditVisit([], { epic }, { input: [[0, act('opened')]] })

    expect(gaps.map(({ kind }) => kind)).toEqual(['unanswered'])
  })

  test('is named if it was still under way as the visit was saved', async () => {
    const epic = sending(mergeMap, getItem)
    const late = (_recorder, store) => setTimeout(() => store.dispatch(ping('b')), 950)
    const { gaps } = await auditVisit([ping('a'), late], { epic })

    expect(gaps).toEqual([
      { kind: 'unanswered', message: expect.stringContaining('GET /items/b got no reply') },
    ])
  })

  test('leaves out an input that now asks for something else, and audits the rest', async () => {
    const other = (path) => sending(switchMap, () => ask(path), 'other', 'noted')
    const [epic, changed] = ['/old', '/new'].map((path) =>
      combineEpics(sending(mergeMap, getItem), other(path)),
    )
    const audited = await auditVisit([act('other'), ...pings], { epic }, { epic: changed })

    expect([kindsOf(audited), audited.gaps.map(({ kind }) => kind)]).toEqual([
      ['race'],
      ['unanswered', 'cutShort', 'notReplayed'],
    ])
    expect(audited.gaps[1].message).toContain('recording.input[0] (other)')
  })
})

test('a reducer that decodes a hidden token is a gap, and no crash', async () => {
  const token = `a.${btoa('{"name":"Ada"}')}.c`
  const reducer = reducerOf({}, { pong: ({ token }) => JSON.parse(atob(token.split('.')[1])) })
  const app = { epic: sending(switchMap, getItem), reducer, serve: () => ({ token }) }
  const { findings, gaps } = await auditVisit([ping('a')], app)

  expect(findings).toEqual([])
  expect(gaps[0].message).toContain('on a secret that the recording hides')
})

test("what the visit asked and no epic does is a gap, and so is a full recording's end", async () => {
  const app = { epic: sending(switchMap, getItem), options: { maxEvents: 4 } }
  const { gaps } = await auditVisit([() => void fetch('/thunk'), ...pings, ...pings], app)

  expect(gaps.filter(({ kind }) => kind !== 'unanswered')).toEqual([
    { kind: 'cutShort', message: expect.stringContaining('The recording was full') },
    { kind: 'idleRoute', message: expect.stringContaining('No epic asks for GET /thunk in') },
  ])
})

test("a crash on a dependency's error is a doubt, since that error is made up", async () => {
  const epic = (action$, _state$, { get }) =>
    action$.pipe(
      ofType('ping'),
      switchMap(() =>
        get().pipe(
          map((it) => act('pong', it)),
          catchError((error) => of(act('failed', error.response.status))),
        ),
      ),
    )

  expect(
    kindsOf(await auditVisit(pings, { epic, dependencies: { get: () => timer(50) } })),
  ).toEqual(['errorBody'])
})

describe('what the test gives comes first:', () => {
  const app = {
    epic: sending(switchMap, getItem),
    reducer: reducerOf(
      { user: 'ada', theme: 'dark' },
      { pong: (item) => ({ item }), out: () => ({ item: null }) },
    ),
  }

  test('a route, and a slice of the state', async () => {
    const { recording } = await visit(pings, app)
    const { states } = await simulateAsync({
      ...app,
      recording,
      preloadedState: { user: 'bo' },
      network: { 'GET /items/a': { body: ['own'] } },
      input: recording.input,
    })

    expect([states[2].state, states[4].state.item]).toEqual([
      { user: 'bo', theme: 'dark', item: ['own'] },
      { name: 'the GET /items/b' },
    ])
  })

  test('an action, which is tried within the requests of the visit', async () => {
    const { findings } = await auditVisit([ping('a')], app, { actions: [act('out')] })

    expect(findings.map(typesOf)).toEqual([['ping', 'out']])
  })
})

test("a stream of the dependencies keeps step with the visit, and follows the epic's own calls", async () => {
  const change$ = new Subject()
  const history = { change$, push: (url) => void change$.next(url) }
  const epic = (action$, _state$, { history }) =>
    combineEpics(
      () =>
        action$.pipe(
          ofType('ping'),
          exhaustMap(({ payload }) =>
            outcomeOf(getItem(payload)).pipe(takeUntil(action$.pipe(ofType('left')))),
          ),
        ),
      () =>
        action$.pipe(
          ofType('pong'),
          tap(({ payload }) => history.push(payload.name)),
          filter(() => false),
        ),
      () => from(history.change$).pipe(map((url) => act('moved', url))),
    )()
  const reducer = reducerOf({}, { pong: ({ name }) => ({ name }), moved: (url) => ({ url }) })
  const invariant = ({ name, url }, { type }) => type !== 'moved' || name === url
  const audited = await auditVisit(
    pings,
    { epic, reducer, dependencies: { history } },
    { invariant },
  )

  expect(audited.findings).toEqual([])
  expect(audited.coverage.emitted).toContain('moved')
})

test('a crash in the calm replay is a finding, and what follows from leaving its input out is none', async () => {
  const reducer = reducerOf(
    {},
    { pong: (item) => ({ item }), named: (_, { item }) => ({ name: item.name }) },
  )
  const broken = (action$) =>
    action$.pipe(
      ofType('ping'),
      map(() => JSON.parse('{')),
    )
  const inputs = [ping('a'), act('named')]
  const { findings, gaps } = await auditVisit(
    inputs,
    { epic: sending(switchMap, getItem), reducer },
    { epic: broken },
  )

  expect(findings).toMatchObject([{ kind: 'crash', epic: 'broken' }])
  expect(gaps).toContainEqual({ kind: 'notReplayed', message: expect.stringContaining('2 of the') })
})

test('a cache at module level is a gap, and no finding rests on it', async () => {
  const caching = (cache = new Set()) =>
    sending(mergeMap, (id) => (cache.has(id) ? EMPTY : getItem(id).pipe(tap(() => cache.add(id)))))
  const reducer = reducerOf(
    {},
    {
      ping: () => ({ isLoading: true }),
      pong: () => ({ isLoading: false }),
      failed: () => ({ isLoading: false }),
    },
  )
  const audited = await auditVisit([ping('a')], { epic: caching(), reducer }, { epic: caching() })

  expect([kindsOf(audited), audited.gaps.map(({ kind }) => kind)]).toEqual([[], ['sharedState']])
  expect(audited.gaps[0].message).toContain('(nothing came in place of pong)')
})

test('a visit with no input has its start audited', async () => {
  const epic = () => getItem('me').pipe(map((it) => act('pong', it)))

  expect(kindsOf(await auditVisit([], { epic }))).toEqual(['crash'])
})

test('a recording outlasts JSON', async () => {
  const epic = sending(mergeMap, getItem)
  const recording = JSON.parse(JSON.stringify((await visit(pings, { epic })).recording))

  expect(kindsOf(await audit({ epic, reducer: showing, recording, runs: 0 }))).toEqual(['race'])
})

test.each([
  [[], 'recording must be what `recorder.toRecording()` gives'],
  [{ input: [[0, 'ping']] }, 'recording.input[0] must be'],
  [{ input: [], startDate: 0, requests: [{}] }, 'recording.requests[0] must be'],
])('%j is refused as a recording', async (recording, message) => {
  await expect(audit({ epic: sending(switchMap), reducer: showing, recording })).rejects.toThrow(
    message,
  )
})

import { combineEpics, ofType } from 'redux-observable'
import { BehaviorSubject, EMPTY, from, merge, NEVER, of, range, timer } from 'rxjs'
import { ajax } from 'rxjs/ajax'
import {
  catchError,
  delay,
  exhaustMap,
  repeatWhen,
  concatMap,
  debounceTime,
  distinctUntilChanged,
  filter,
  groupBy,
  map,
  mergeMap,
  retry,
  switchMap,
  takeUntil,
} from 'rxjs/operators'
import { describe, expect, test } from 'vitest'
import {
  get,
  kindsOf,
  network,
  outcomeOf,
  paste,
  put,
  reducerOf,
  sending,
} from '../../../test/auditing.ts'
import { ping, pong } from '../../../test/fixtures.ts'
import { audit } from '../../index.ts'

const base = { reducer: reducerOf({}), network, actions: [ping('a'), ping('b')], runs: 0 }
const stop = { type: 'stop' }

/** The sweep alone must see this `kind` and no other, with a test that the cure passes. */
function shows(name, kind, { broken, cured, says, ...shared }) {
  const [bad, good] = [broken, cured].map((part) => ({
    ...base,
    ...shared,
    ...(typeof part === 'function' ? { epic: part } : part),
  }))

  test(`${kind}: ${name}`, async () => {
    const audited = await audit(bad)
    const [seen] = [...audited.findings, ...audited.doubts]

    expect(kindsOf(audited)).toEqual([kind])
    expect(seen.message).toMatch(says)
    await expect(paste(seen, bad)).rejects.toThrow(/threw|expect/i)
    await paste(seen, good)
    expect(kindsOf(await audit(good))).toEqual([])
  })
}

const on =
  (type, ...operators) =>
  (action$) =>
    action$.pipe(ofType(type), ...operators)
const polls = (action$) =>
  timer(0, 1000).pipe(
    concatMap(() => outcomeOf(get('news'))),
    takeUntil(action$.pipe(ofType('stop'))),
  )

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

  shows('a debounce that is shared by two things', 'unsentWrite', {
    broken: on(
      'ping',
      debounceTime(500),
      mergeMap(({ payload }) => outcomeOf(put(payload))),
    ),
    cured: on(
      'ping',
      groupBy(({ payload }) => payload),
      mergeMap((each) => each.pipe(debounceTime(500))),
      mergeMap(({ payload }) => outcomeOf(put(payload))),
    ),
    says: 'PUT /items/a { id: "a" } is never sent',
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

  const listing = (cases) => ({
    epic: sending(concatMap, put),
    reducer: reducerOf({ ids: [] }, { ping: (id) => ({ ids: [id] }), ...cases }),
  })
  shows('an optimistic change that is not taken back', 'silentFailure', {
    actions: [ping('a')],
    broken: listing(),
    cured: listing({ failed: () => ({ ids: [] }), pong: () => ({ ids: ['a'] }) }),
    says: 'ids changes ahead of PUT /items/a { id: "a" }, and stays so when that fails',
  })

  const saving =
    (...operators) =>
    (_action$, state$) =>
      state$.pipe(
        map(({ text }) => text),
        ...operators,
        filter(Boolean),
        concatMap((text) => outcomeOf(put(text))),
      )
  shows('an autosave that any change puts off', 'postponedWrite', {
    reducer: reducerOf(
      { text: '', zoom: 1 },
      { ping: (text) => ({ text }), zoomed: (_, { zoom }) => ({ zoom: zoom + 1 }) },
    ),
    actions: [ping('a'), { type: 'zoomed' }],
    broken: saving(debounceTime(1000), distinctUntilChanged()),
    cured: saving(distinctUntilChanged(), debounceTime(1000)),
    says: 'puts PUT /items/a { id: "a" } off by 100 ms',
  })

  const counting = (cases) => ({ reducer: reducerOf({ isSaving: false, count: 0 }, cases) })
  const end = (_, { count }) => ({ isSaving: count > 1, count: count - 1 })
  const off = () => ({ isSaving: false })
  shows('a flag that goes off while a write waits', 'offEarly', {
    epic: sending(concatMap, put),
    broken: counting({ ping: () => ({ isSaving: true }), pong: off, failed: off }),
    cured: counting({
      ping: (_, { count }) => ({ isSaving: true, count: count + 1 }),
      pong: end,
      failed: end,
    }),
    says: 'is sent when isSaving is no longer true',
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

describe('work that goes on', () => {
  const polling = (flatten) => (action$) =>
    action$.pipe(
      ofType('ping'),
      flatten(() => polls(action$)),
    )

  shows('a poller for each start', 'leak', {
    actions: [ping(), stop],
    broken: polling(mergeMap),
    cured: polling(switchMap),
    says: 'Each ping starts one more loop of GET /items/news',
  })

  const listening =
    (flatten) =>
    (action$, _state$, { feed }) =>
      action$.pipe(
        ofType('ping'),
        flatten(() => feed()),
      )
  shows('a subscription for each start', 'leak', {
    actions: [ping()],
    dependencies: () => ({ feed: () => new BehaviorSubject(pong()) }),
    broken: listening(mergeMap),
    cured: listening(switchMap),
    says: 'Each ping starts one more subscription to feed',
  })

  test('subscriptions to a stream that never speaks are only a doubt, and allowLeaks covers them', async () => {
    const subject = {
      ...base,
      epic: combineEpics(listening(mergeMap), sending(switchMap)),
      dependencies: () => ({ feed: () => NEVER }),
    }

    expect(kindsOf(await audit(subject))).toEqual(['openStreams'])
    expect(kindsOf(await audit({ ...subject, allowLeaks: true }))).toEqual([])
  })

  test('sixty parts of one file are no loop', async () => {
    const part = (index) => ajax({ url: '/items/file', headers: { Range: `bytes=${index}-` } })
    const epic = sending(exhaustMap, () => range(0, 60).pipe(concatMap(part)))

    expect(kindsOf(await audit({ ...base, epic, actions: [ping()] }))).toEqual([])
  })

  shows('a stop that comes during a debounce', 'stillPolling', {
    actions: [ping(), stop],
    broken: (action$) =>
      action$.pipe(
        ofType('ping'),
        debounceTime(300),
        switchMap(() => polls(action$)),
      ),
    cured: (action$) =>
      action$.pipe(
        ofType('ping'),
        switchMap(() =>
          timer(300).pipe(
            mergeMap(() => polls(action$)),
            takeUntil(action$.pipe(ofType('stop'))),
          ),
        ),
      ),
    says: 'If stop comes 100 ms after ping, GET /items/news goes on being polled',
  })

  shows('a stop on the outer pipe', 'stoppedForGood', {
    actions: [ping(), stop],
    broken: (action$) =>
      action$.pipe(
        ofType('ping'),
        switchMap(() => polls(EMPTY)),
        takeUntil(action$.pipe(ofType('stop'))),
      ),
    cured: polling(switchMap),
    says: 'stop ends the epic for good, and the next ping is ignored',
  })

  shows('a retry with no pause and no end', 'crash', {
    broken: sending(switchMap, (id) => get(id).pipe(retry())),
    cured: sending(switchMap, (id) => get(id).pipe(retry(2))),
    says: 'is sent again each time that it fails, with no pause',
  })
})

describe('a failure', () => {
  const unguarded = on(
    'ping',
    switchMap(({ payload }) => get(payload)),
    map(pong),
  )

  for (const epics of [[unguarded], [unguarded, sending(switchMap, get, 'other')]])
    shows(`behind the catchError of a root of ${epics.length}`, 'crash', {
      broken: (...args) => combineEpics(...epics)(...args).pipe(catchError((_, again) => again)),
      cured: sending(switchMap),
      says: 'cure: catch the error on the request',
    })

  const merged = (action$) =>
    merge(action$.pipe(ofType('ping')), action$.pipe(ofType('refresh'))).pipe(
      switchMap(({ payload }) => get(payload)),
      map(pong),
    )
  const timed = () =>
    timer(500).pipe(
      switchMap(() => get('a')),
      map(pong),
    )
  const other = sending(switchMap, get, 'other')

  test.each([
    ['begins with merge', combineEpics(merged, other)],
    ['begins with a timer', combineEpics(timed, other, sending(switchMap))],
    [
      'is given a filtered action$',
      (action$) => combineEpics(unguarded, other)(action$.pipe(filter(Boolean))),
    ],
  ])("behind a root's catchError is a crash in an epic that %s", async (_name, root) => {
    const epic = (...args) => root(...args).pipe(catchError((_, again) => again))

    expect(kindsOf(await audit({ ...base, epic }))).toEqual(['crash'])
  })

  test('behind a helper that gives the epic its own catchError is none', async () => {
    const recover = (output$) => output$.pipe(catchError((_, again) => again))

    const own = (action$) =>
      recover(
        action$.pipe(
          ofType('ping'),
          switchMap(() => get('a')),
          map(pong),
        ),
      )
    expect(kindsOf(await audit({ ...base, epic: own }))).toEqual([])
  })

  test("behind the epic's own catchError, which starts it again, is none", async () => {
    const epic = (action$) =>
      action$
        .pipe(ofType('ping'))
        .pipe(switchMap(({ payload }) => get(payload)))
        .pipe(
          map(pong),
          catchError((_, again) => again),
        )

    expect(kindsOf(await audit({ ...base, epic }))).toEqual([])
  })

  shows('caught on the outer pipe', 'crash', {
    broken: (action$) => unguarded(action$).pipe(catchError(() => of({ type: 'failed' }))),
    cured: sending(switchMap),
    says: 'the epic ends for good, and the next ping is ignored',
  })

  const reading = (read) =>
    on(
      'ping',
      switchMap(({ payload }) =>
        get(payload).pipe(
          map(pong),
          catchError((error) => of({ type: 'failed', payload: read(error) })),
        ),
      ),
    )
  const cured = reading(({ status }) => status)

  shows('whose handler expects a body with a 401', 'crash', {
    broken: reading(({ status, response }) => status === 401 && response.message),
    cured,
    says: 'failed with a 401',
  })

  shows('whose handler expects one shape of JSON', 'errorBody', {
    broken: reading(({ response }) => response?.errors.length),
    cured,
    says: 'give the route a `failure`',
  })

  test("is only the route's own, if it gives one", async () => {
    const failure = { status: 422, body: { errors: [] } }
    const epic = reading(({ response }) => response.errors.length)

    expect(kindsOf(await audit({ ...base, epic, network: { '* *': { failure } } }))).toEqual([])
  })

  test('that is caught, and then breaks the reducer, is not told to catch it', async () => {
    const reducer = reducerOf({}, { failed: (error) => ({ text: error.message }) })
    const { findings } = await audit({ ...base, reducer, epic: sending(switchMap) })

    expect(findings).toMatchObject([
      { kind: 'crash', where: expect.stringMatching(/checks\.test/) },
    ])
    expect(findings[0].message).not.toContain('cure')
  })

  const noticing = (send) => ({
    ...base,
    epic: sending(mergeMap, send),
    reducer: reducerOf(
      { notice: null },
      { ping: () => ({ notice: null }), failed: () => ({ notice: 'It failed.' }) },
    ),
  })

  test('that comes late, and only leaves a message, is a doubt for a read and news for a write', async () => {
    expect(kindsOf(await audit(noticing(get)))).toEqual(['lateFailure'])
    expect(kindsOf(await audit(noticing(put)))).toEqual([])
  })
})

describe('a read', () => {
  const both = (flatten) =>
    on(
      'ping',
      switchMap(() => from(['a', 'b']).pipe(flatten((id) => outcomeOf(get(id))))),
    )

  shows('cancelled as it is sent', 'droppedRead', {
    broken: both(switchMap),
    cured: both(concatMap),
    says: 'GET /items/a is cancelled in the instant that it is sent',
  })

  const paging = (until) => (action$) =>
    action$.pipe(
      ofType('ping'),
      switchMap(({ payload }) => outcomeOf(get(payload)).pipe(takeUntil(until(action$)))),
    )
  shows('dropped, with its old data left', 'droppedRead', {
    reducer: reducerOf(
      { page: 'old', rows: ['old'] },
      { ping: (page) => ({ page }), pong: (row) => ({ rows: [row] }) },
    ),
    actions: [ping('a'), stop],
    broken: paging((action$) => action$.pipe(ofType('stop'))),
    cured: paging(() => EMPTY),
    says: 'so rows keeps its old data',
  })

  shows('made twice for one input', 'repeatedRequest', {
    broken: sending(switchMap, (id) => merge(get(id), get(id))),
    cured: sending(switchMap),
    says: 'One input leads to GET /items/a twice',
  })

  const adding = (add) => ({
    reducer: reducerOf({ rows: [] }, { pong: (id, { rows }) => ({ rows: add(rows, id) }) }),
  })
  shows('added to a list again', 'duplicateId', {
    epic: sending(concatMap),
    broken: adding((rows, id) => [...rows, { id }]),
    cured: adding((rows, id) => [...rows.filter((row) => row.id !== id), { id }]),
    says: 'rows comes to hold "a" twice',
  })

  test('that comes too early is not cured by cancelling the other', async () => {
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
})

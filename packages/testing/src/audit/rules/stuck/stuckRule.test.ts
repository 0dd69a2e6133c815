import { combineEpics, ofType } from 'redux-observable'
import { EMPTY, interval, merge, NEVER, of, timer } from 'rxjs'
import { ajax } from 'rxjs/ajax'
import {
  catchError,
  concatMap,
  delay,
  exhaustMap,
  filter,
  ignoreElements,
  map,
  mapTo,
  mergeMap,
  repeatWhen,
  retryWhen,
  switchMap,
  takeUntil,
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
  shows,
  stop,
  toldOf,
  unguarded,
} from '../../../../test/auditing.ts'
import { ping, pong } from '../../../../test/fixtures.ts'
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

describe('a stuck flag says what became of its request:', () => {
  const [isOn, isOff] = [() => ({ loading: true }), () => ({ loading: false })]
  const loading = (cases = {}) =>
    reducerOf(isOff(), { ping: isOn, pong: isOff, failed: isOff, ...cases })
  const route = '* /items/:id'

  test.each([
    [
      'it failed, with an action',
      { reducer: loading({ failed: undefined }) },
      `stuck:ping:${route}:failed`,
      [
        'loading is still true. It was set by ping at 0 ms; GET /items/a failed.',
        'clear the flag on failed, which',
      ],
    ],
    [
      'it failed, with none',
      {
        epic: on(
          'ping',
          switchMap(() =>
            get('a').pipe(
              map(pong),
              catchError(() => EMPTY),
            ),
          ),
        ),
      },
      `stuck:ping:${route}:failed`,
      ['cure: make the failure lead to an action'],
    ],
    [
      'it was cancelled',
      {
        epic: (action$) =>
          action$.pipe(
            ofType('ping'),
            switchMap(() => outcomeOf(get('a')).pipe(takeUntil(action$.pipe(ofType('stop'))))),
          ),
        actions: [ping('a'), stop],
      },
      `stuck:ping:${route}:cancelled`,
      ['GET /items/a was cancelled.', 'on whatever cancels the request'],
    ],
    [
      'it was answered',
      { reducer: loading({ pong: undefined }) },
      `stuck:ping:${route}:answered`,
      ['GET /items/a was answered.', "cure: clear the flag on the reply's action"],
    ],
    [
      'an earlier failure ended the epic',
      { epic: (action$) => unguarded(action$).pipe(catchError(() => of({ type: 'failed' }))) },
      `stuck:ping:${route}:ended`,
      ['GET /items/a had failed earlier, and nothing more was sent.', 'cure: move catchError'],
    ],
    [
      'there was none',
      { epic: on('ping', mapTo({ type: 'noted' })) },
      'stuck:ping:unsent',
      ['at 0 ms; no request was sent.', 'cure: set the flag only when a request is sent'],
    ],
    [
      'it was made at the start',
      {
        epic: () => outcomeOf(get('a')),
        reducer: reducerOf(isOn(), { pong: isOff }),
      },
      expect.stringMatching(/:failed$/),
      ['It has been on from the start; GET /items/a failed.'],
    ],
  ])('%s', async (_name, changes, id, says) => {
    expect(
      await toldOf({ epic: sending(switchMap), reducer: loading(), ...changes }),
    ).toMatchObject([
      { id, paths: ['loading'], message: saying('Nothing is under way, but ', ...says) },
    ])
  })

  shows('by the word of isBusy', 'stuck', {
    epic: sending(switchMap),
    isBusy: ({ loading }) => loading,
    broken: { reducer: loading({ failed: undefined }) },
    cured: { reducer: loading() },
    says: 'but `isBusy` is still true',
  })
})

describe('stuck flags are one finding', () => {
  test('if one action set them', async () => {
    const reducer = reducerOf({}, { ping: () => ({ isLoading: true, isBusy: true }) })

    expect(await toldOf({ epic: sending(switchMap), reducer, mayFail: false })).toMatchObject([
      { paths: ['isLoading', 'isBusy'], message: saying('isLoading is still true, and isBusy is') },
    ])
  })

  test('for each epic', async () => {
    const epic = combineEpics(sending(switchMap), sending(switchMap, get, 'other'))
    const reducer = reducerOf(
      {},
      { ping: () => ({ isLoading: true }), other: () => ({ isBusy: true }) },
    )
    const actions = [ping('a'), { type: 'other', payload: 'b' }]

    expect(await findingsOf({ ...base, epic, reducer, actions, mayFail: false })).toEqual([
      'stuck isLoading',
      'stuck isBusy',
    ])
  })
})

describe('a word that a flag might have is data', () => {
  const order = { id: 7, status: 'pending' }
  const keeping = (cases, changes = {}) =>
    kindsIn({
      epic: sending(switchMap),
      reducer: reducerOf({}, cases),
      network: { '* *': { body: order } },
      mayFail: false,
      ...changes,
    })

  test('if the reply gave it', async () => {
    expect(await keeping({ pong: ({ status }) => ({ status }) })).toEqual([])
  })

  test('if the input gave it', async () => {
    const actions = [ping({ isLoading: true })]

    expect(await keeping({ ping: (given) => given }, { actions })).toEqual([])
  })

  test('in a copy of a record that came earlier', async () => {
    const cases = {
      pong: (order) => ({ order }),
      other: (_, { order }) => ({ chosen: { ...order } }),
    }
    const epic = combineEpics(
      sending(switchMap),
      sending(switchMap, () => ajax.getJSON('/tax'), 'other', 'done'),
    )
    const network = { 'GET /items/:id': { body: order }, 'GET /tax': { body: {} } }

    expect(
      await keeping(cases, {
        epic,
        network,
        input: [[0, ping('a')]],
        actions: [({ order }) => order && { type: 'other' }],
      }),
    ).toEqual([])
  })

  test('if it names a mode of the page, with no request', async () => {
    const actions = [ping('a'), { type: 'opened' }]

    expect(await keeping({ opened: () => ({ isCreating: true }) }, { actions })).toEqual([])
  })

  test('but not because some reply has it too', async () => {
    const cases = { ping: () => ({ status: 'pending' }) }

    expect(await keeping(cases)).toEqual(['stuck'])
  })
})

describe('a failure that leaves on', () => {
  const leaving = (send, name, value, failed) =>
    toldOf({
      epic: sending(exhaustMap, send),
      reducer: reducerOf(
        {},
        { ping: () => ({ [name]: value }), pong: () => ({ [name]: false }), failed },
      ),
    })
  const tell = () => ({ error: 'No.' })

  test.each([
    ['a mark, and tells nobody,', put, 'unsaved', true, undefined],
    ['the mark of a read', get, 'spinner', true, tell],
    ['a flag by its name', put, 'isSaving', true, tell],
    ['a status', put, 'mode', 'moving', tell],
  ])('%s is a finding', async (_name, ...program) => {
    expect(await leaving(...program)).toMatchObject([{ kind: 'stuck' }])
  })

  test('the mark of a write says why it is a doubt', async () => {
    expect(await leaving(put, 'unsaved', true, tell)).toMatchObject([
      { message: saying('since the value may be data that is rightly kept') },
    ])
  })
})

describe('work that goes on', () => {
  const reducer = reducerOf(
    {},
    { ping: () => ({ loading: true }), pong: () => ({ loading: false }) },
  )

  test('for the flag, such as a slow retry, is waited for', async () => {
    const epic = sending(switchMap, (id) => get(id).pipe(retryWhen(delay(1e9))))

    expect(await kindsIn({ epic, reducer })).toEqual([])
  })

  test('for the flag, in a call that has not ended, is waited for', async () => {
    const epic = combineEpics(
      sending(switchMap, (_id, { ask }) => ask()),
      on('ping', mapTo({ type: 'noted' })),
    )
    const dependencies = () => ({ ask: () => new Promise(() => {}) })

    expect(await kindsIn({ epic, reducer, dependencies })).toEqual([])
  })

  test('beside the flag, such as a poll that the same input starts, hides nothing', async () => {
    const ticking = on(
      'ping',
      switchMap(() => interval(1000).pipe(mapTo({ type: 'tick' }))),
    )

    expect(await kindsIn({ epic: combineEpics(sending(switchMap), ticking), reducer })).toEqual([
      'stuck',
    ])
  })

  test("because of the failure, such as another epic's retry, is waited for", async () => {
    const retrying = on('failed', delay(1e9), mapTo(ping('a')))

    expect(await kindsIn({ epic: combineEpics(sending(switchMap), retrying), reducer })).toEqual([])
  })
})

test('a flag that was set while a request was out is blamed on its failure', async () => {
  const reducer = reducerOf(
    {},
    {
      ping: () => ({ isOut: true }),
      waited: (_, { isOut }) => ({ loading: isOut }),
      pong: () => ({ isOut: false, loading: false }),
      failed: () => ({ isOut: false }),
    },
  )
  const epic = combineEpics(sending(exhaustMap), on('waited', mapTo({ type: 'noted' })))
  const actions = [ping('a'), { type: 'waited' }]

  expect(
    await toldOf({ epic, reducer, actions, runs: 40, ignore: ['race', 'earlyInput'] }),
  ).toMatchObject([{ kind: 'stuck', message: saying('set by waited', 'GET /items/a failed') }])
})

test('a flag that no request is sent for names the epic that heard it', async () => {
  const epic = combineEpics(sending(switchMap, get, 'other'), on('ping', mapTo({ type: 'noted' })))
  const reducer = reducerOf({}, { ping: () => ({ loading: true }) })

  expect(await toldOf({ epic, reducer })).toMatchObject([
    { id: 'stuck:ping:unsent', epic: 'epic#2' },
  ])
})

test('a cancelled write and the count that it leaves up are one bug', async () => {
  const down = (_, { open }) => ({ open: open - 1 })
  const reducer = reducerOf(
    { open: 0 },
    { ping: (_, { open }) => ({ open: open + 1 }), pong: down, failed: down },
  )

  expect(await kindsIn({ epic: sending(switchMap, put), reducer, actions: base.actions })).toEqual([
    'lostWrite',
  ])
})

test('a flag that is left on beside a draft is a finding', async () => {
  const reducer = reducerOf(
    {},
    { ping: (draft) => ({ draft, loading: true }), pong: () => ({ draft: null, loading: false }) },
  )

  expect(await kindsIn({ epic: sending(switchMap), reducer })).toEqual(['stuck'])
})

describe('a flag that is still on', () => {
  const started = { type: 'started' }
  const ticks = () => interval(70).pipe(mapTo({ type: 'tick' }))
  const withOn = (epic, changes = {}) =>
    kindsIn({
      epic: combineEpics(epic, on('ping', mapTo({ type: 'noted' }))),
      reducer: reducerOf({}, { ping: () => ({ loading: true }) }),
      input: [
        [500, started],
        [600, { type: 'shown' }],
      ],
      mayFail: false,
      ...changes,
    })
  const besidePings = (work) => (action$, _state$, dependencies) =>
    merge(work(dependencies), sending(switchMap)(action$, _state$, dependencies))

  test.each([
    [
      "another epic's wait",
      combineEpics(sending(switchMap), () => timer(1e9).pipe(ignoreElements())),
      {},
    ],
    ["its own epic's ticker from before", besidePings(ticks), {}],
    [
      "its own epic's stream from before",
      besidePings(({ feed }) => feed()),
      { dependencies: () => ({ feed: () => NEVER }) },
    ],
    [
      'a call that has ended',
      sending(switchMap, (id, { load }) => load(id)),
      { dependencies: () => ({ load: (id) => of(id) }) },
    ],
  ])('is stuck despite %s', async (_name, epic, changes) => {
    expect(await withOn(epic, changes)).toEqual(['stuck'])
  })

  const queued = (work) => (action$) =>
    action$.pipe(
      ofType('started', 'ping'),
      concatMap(() => outcomeOf(work())),
    )

  test.each([
    ['request', () => get('a')],
    ['timer', () => timer(1e9)],
  ])('is not stuck while it queues behind an earlier %s', async (_name, work) => {
    expect(await withOn(queued(work), { network: { '* *': { afterMs: 1e9 } } })).toEqual([])
  })

  test("is not stuck if its own poll's next round may clear it", async () => {
    const epic = on(
      'ping',
      switchMap(() => timer(0, 1e9).pipe(concatMap(() => outcomeOf(get('a'))))),
    )
    const reducer = reducerOf(
      {},
      { ping: () => ({ loading: true }), pong: () => ({ loading: false }) },
    )

    expect(await kindsIn({ epic, reducer })).toEqual([])
  })
})

describe('a flag of any name, set with no request,', () => {
  const [isOn, isOff] = [() => ({ spinner: true }), () => ({ spinner: false })]
  const subject = {
    epic: on(
      'ping',
      filter(({ payload }) => payload),
      switchMap(({ payload }) => outcomeOf(get(payload))),
    ),
    reducer: reducerOf(isOff(), { ping: isOn, other: isOn, pong: isOff, failed: isOff }),
  }

  test('is stuck if that action sets it for a request at other times', async () => {
    expect(await kindsIn({ ...subject, actions: [ping('a'), ping('')] })).toEqual(['stuck'])
  })

  test('may mean something else if another action sets it', async () => {
    const actions = [ping('a'), { type: 'other' }]

    expect(await kindsIn({ ...subject, actions, ignore: ['race'] })).toEqual([])
  })
})

test('two flags that one epic sends nothing for are two findings', async () => {
  const epic = (action$) => action$.pipe(ofType('ping', 'other'), mapTo({ type: 'noted' }))
  const reducer = reducerOf(
    {},
    { ping: () => ({ isLoading: true }), other: () => ({ isBusy: true }) },
  )

  expect(await kindsIn({ epic, reducer, actions: [ping(), { type: 'other' }] })).toEqual([
    'stuck',
    'stuck',
  ])
})

test("a stuck flag's id also accepts the doubt that it has been lowered to", async () => {
  const reducer = reducerOf({}, { ping: (draft) => ({ draft }), pong: () => ({ draft: null }) })
  const ignore = ['stuck:ping:* /items/:id:failed']

  expect(await kindsIn({ epic: sending(switchMap), reducer, ignore })).toEqual([])
})

test('a stuck flag is drawn with its request and the actions that it led to', async () => {
  const reducer = reducerOf(
    {},
    { ping: () => ({ loading: true }), pong: () => ({ loading: false }) },
  )
  const ticker = () => timer(10).pipe(mapTo({ type: 'tick' }))
  const [{ message }] = await toldOf({ epic: combineEpics(sending(switchMap), ticker), reducer })

  expect(message).toMatch(/GET \/items\/a +\[[^]*< failed/)
  expect(message).not.toContain('< tick')
})

describe("a status that the server's records have too", () => {
  const orders = [{ id: 7, status: 'pending' }, { id: 8 }]
  const afterOrders = (cases) =>
    kindsIn({
      epic: combineEpics(() => outcomeOf(ajax.getJSON('/orders'), 'listed'), sending(switchMap)),
      reducer: reducerOf({}, cases),
      network: { ...network, 'GET /orders': { body: orders } },
      actions: [({ isListed }) => isListed && ping('a')],
      mayFail: false,
    })
  const listed = () => ({ isListed: true })

  test('is a flag beside the fields of a record that lacks it', async () => {
    expect(await afterOrders({ listed, ping: () => ({ id: 8, status: 'pending' }) })).toEqual([
      'stuck',
    ])
  })

  test('is data beside the fields of one that has it, at any depth', async () => {
    expect(await afterOrders({ listed, ping: () => ({ page: { order: orders[0] } }) })).toEqual([])
  })
})

test('a status that a reply gave under another name is data', async () => {
  const reducer = reducerOf({}, { pong: ({ phase }) => ({ status: phase }) })
  const network = { '* *': { body: { phase: 'pending' } } }

  expect(await kindsIn({ epic: sending(switchMap), reducer, network })).toEqual([])
})

test.each([
  ['has ended', {}],
  ['is still out', { afterMs: 1e9 }],
])(
  "another epic's earlier request that %s is neither blamed nor waited for",
  async (_name, answer) => {
    const epic = combineEpics(
      sending(switchMap, get, 'opened'),
      on('ping', mapTo({ type: 'noted' })),
    )
    const reducer = reducerOf({}, { ping: () => ({ loading: true }) })
    const input = [
      [0, { type: 'opened' }],
      [5000, { type: 'shown' }],
    ]

    expect(
      await toldOf({ epic, reducer, input, network: { '* *': answer }, mayFail: false }),
    ).toMatchObject([{ id: 'stuck:ping:unsent', epic: 'epic#2' }])
  },
)

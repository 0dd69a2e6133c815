import { combineEpics, ofType } from 'redux-observable'
import { EMPTY, merge, NEVER, of, timer } from 'rxjs'
import {
  catchError,
  delay,
  filter,
  map,
  mapTo,
  mergeMap,
  retryWhen,
  switchMap,
  takeUntil,
} from 'rxjs/operators'
import { describe, expect, test } from 'vitest'
import {
  base,
  catching,
  findingsOf,
  get,
  kindsIn,
  kindsOf,
  on,
  outcomeOf,
  reducerOf,
  saying,
  sending,
  shows,
  toldOf,
  unguarded,
} from '../../../test/auditing.ts'
import { ping, pong } from '../../../test/fixtures.ts'
import { audit } from '../../index.ts'

describe('a failure', () => {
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

  shows('whose handler expects a body with a 401', 'crash', {
    broken: catching(({ status, response }) => status === 401 && response.message),
    cured: catching(({ status }) => status),
    says: 'failed with a 401',
  })

  test('that is caught, and then breaks the reducer, is not told to catch it', async () => {
    const reducer = reducerOf({}, { failed: (error) => ({ text: error.message }) })
    const { findings } = await audit({ ...base, reducer, epic: sending(switchMap) })

    expect(findings).toMatchObject([
      { kind: 'crash', where: expect.stringMatching(/failedRunRule\.test/) },
    ])
    expect(findings[0].message).not.toContain('cure')
  })
})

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

const found = (changes) =>
  findingsOf({
    ...base,
    reducer: reducerOf({ item: null }, { pong: (item) => ({ item }) }),
    ...changes,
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

describe('a crash says when it came, and its cure:', () => {
  const breaks = () => {
    throw new Error('Broken')
  }
  const here = expect.stringMatching(/failedRunRule\.test/)

  test('on an input', async () => {
    expect(await toldOf({ epic: on('ping', map(breaks)) })).toMatchObject([
      {
        id: 'crash:ping:throws',
        where: here,
        message: saying('At 0 ms, ', 'Broken', 'ping', 'cure: guard against that state'),
      },
    ])
  })

  test('on an ordinary answer', async () => {
    const reducer = reducerOf({}, { pong: breaks })

    expect(await toldOf({ epic: sending(switchMap), reducer })).toMatchObject([
      {
        id: 'crash:ping:* /items/:id:throws',
        epic: 'epic#1',
        message: saying('When GET /items/a was answered, ', "cure: check that the stub's answer"),
      },
    ])
  })

  test('on an answer that finds the state changed', async () => {
    const reducer = reducerOf(
      { book: {} },
      { pong: (_, { book }) => ({ title: book.title }), closed: () => ({ book: null }) },
    )
    const actions = [({ book }) => book && ping('a'), { type: 'closed' }]

    expect(await toldOf({ epic: sending(switchMap), reducer, actions })).toMatchObject([
      { kind: 'crash', message: saying('cure: expect the state to have moved on') },
    ])
  })

  test('on a failure that nothing catches', async () => {
    expect(await toldOf({ epic: unguarded })).toMatchObject([
      {
        id: 'crash:ping:* /items/:id',
        message: saying('When GET /items/a failed, ', 'cure: catch the error on the request'),
      },
    ])
  })

  test("on an error of the app's own, thrown for a failure", async () => {
    const epic = on(
      'ping',
      switchMap(() => get('a').pipe(map(pong), catchError(breaks))),
    )

    expect(await toldOf({ epic })).toMatchObject([{ message: saying('cure: catch the error') }])
  })

  test.each([TypeError, ReferenceError, RangeError].map((it) => [it.name, it]))(
    'none, on a %s in the handler of a failure',
    async (_name, Mistake) => {
      const epic = catching(() => {
        throw new Mistake('Broken')
      })

      expect(await toldOf({ epic })).toMatchObject([
        { kind: 'crash', where: here, message: expect.not.stringContaining('cure') },
      ])
    },
  )

  test('none, on actions that answer each other for ever', async () => {
    const epic = combineEpics(
      sending(switchMap),
      on(
        'pong',
        map(() => pong()),
      ),
    )

    expect(await toldOf({ epic, mayFail: false })).toMatchObject([
      { kind: 'crash', message: expect.stringMatching(/^At \d+ ms(?![^]*The usual cure)/) },
    ])
  })
})

describe('one crash is told for', () => {
  const actions = [ping(1), ping(22)]

  test('a line that throws for each id', async () => {
    const epic = on(
      'ping',
      map(({ payload }) => {
        throw new Error(`No row ${payload} in ${JSON.stringify({ id: 'x'.repeat(payload) })}`)
      }),
    )

    expect(await kindsIn({ epic, actions })).toEqual(['crash'])
  })

  test('each line that throws', async () => {
    const reducer = reducerOf(
      {},
      {
        ping: (_, { book }) => book.title,
        other: (_, { film }) => film.title,
      },
    )

    expect(
      await kindsIn({ epic: () => NEVER, reducer, actions: [ping(), { type: 'other' }] }),
    ).toEqual(['crash', 'crash'])
  })

  test('each epic that catches nothing', async () => {
    const other = on(
      'other',
      switchMap(() => get('a')),
      map(pong),
    )

    expect(
      await kindsIn({
        epic: combineEpics(unguarded, other),
        actions: [ping('a'), { type: 'other' }],
      }),
    ).toEqual(['crash', 'crash'])
  })
})

test.each(['invariant', 'settled'])("the test's %s names the epic that broke it", async (kind) => {
  const reducer = reducerOf({}, { pong: (item) => ({ item }) })

  expect(
    await toldOf({ epic: sending(switchMap), reducer, [kind]: ({ item }) => !item }),
  ).toMatchObject([{ kind, id: `${kind}:test`, message: expect.stringMatching(/^At \d+ ms, /) }])
})

test('a subscription that outlives the store is a leak', async () => {
  const epic = combineEpics(sending(switchMap), (action$) => (action$.subscribe(), NEVER))

  expect(await toldOf({ epic })).toMatchObject([{ kind: 'leak', message: saying('action$') }])
})

describe('the epic that is named', () => {
  const bystander = on('other', mapTo({ type: 'noted' }))
  const named = async (epic, changes = {}) =>
    (await toldOf({ epic: combineEpics(bystander, epic), ...changes })).map((it) => [
      it.kind,
      it.epic,
    ])

  test('is the one that threw', async () => {
    const epic = on(
      'ping',
      map(({ payload }) => payload.book.title),
    )

    expect(await named(epic)).toEqual([['crash', 'epic#2']])
  })

  test('is the one whose action broke the invariant', async () => {
    const reducer = reducerOf({}, { pong: (item) => ({ item }) })

    expect(await named(sending(switchMap), { reducer, invariant: ({ item }) => !item })).toEqual([
      ['invariant', 'epic#2'],
    ])
  })

  test('is none if an input that no epic hears broke it', async () => {
    const reducer = reducerOf({}, { broke: () => ({ isBroken: true }) })
    const changes = {
      reducer,
      input: [[0, { type: 'other' }]],
      actions: [ping('a'), { type: 'broke' }],
      invariant: ({ isBroken }) => !isBroken,
    }

    expect(await named(sending(switchMap), changes)).toEqual([['invariant', undefined]])
  })
})

test('an epic that throws two sorts of error has two crashes', async () => {
  const epic = on(
    'ping',
    map(({ payload }) => {
      throw new Error(`No ${payload}`)
    }),
  )

  expect(await kindsIn({ epic, actions: [ping('book'), ping('film')] })).toEqual(['crash', 'crash'])
})

test("an answer that the epic's own timer has got ahead of is told to expect that", async () => {
  const epic = combineEpics(sending(switchMap), on('ping', delay(1), mapTo({ type: 'closed' })))
  const reducer = reducerOf(
    { book: {} },
    { pong: (_, { book }) => ({ title: book.title }), closed: () => ({ book: null }) },
  )

  expect(await toldOf({ epic, reducer })).toMatchObject([
    { message: saying('cure: expect the state to have moved on') },
  ])
})

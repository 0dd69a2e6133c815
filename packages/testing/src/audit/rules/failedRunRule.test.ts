import { combineEpics, ofType } from 'redux-observable'
import { EMPTY, merge, of, timer } from 'rxjs'
import {
  catchError,
  delay,
  filter,
  map,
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
  outcomeOf,
  reducerOf,
  sending,
  shows,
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

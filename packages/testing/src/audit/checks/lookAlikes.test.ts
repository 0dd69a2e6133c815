// Correct programs that come close to a finding, each beside the bug that it resembles.
import { combineEpics, ofType } from 'redux-observable'
import { EMPTY, interval, merge, timer } from 'rxjs'
import {
  catchError,
  exhaustMap,
  filter,
  map,
  retryWhen,
  delay,
  switchMap,
  takeUntil,
} from 'rxjs/operators'
import { describe, expect, test } from 'vitest'
import { get, kindsOf, network, outcomeOf, reducerOf, sending } from '../../../test/auditing.ts'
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

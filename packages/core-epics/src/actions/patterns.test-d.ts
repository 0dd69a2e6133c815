import { createAction, createAsyncThunk, isAnyOf } from '@reduxjs/toolkit'
import { createApi, fakeBaseQuery } from '@reduxjs/toolkit/query'
import * as reduxActions from 'redux-actions'
import { combineEpics, createEpicMiddleware, type Epic } from 'redux-observable'
import { map, of, type Observable } from 'rxjs'
import * as typesafe from 'typesafe-actions'
import { actionCreatorFactory } from 'typescript-fsa'
import { expectTypeOf, test } from 'vitest'
import { createPoller, createRootEpic, ofAction, ofType, type UnknownAction } from '../index.ts'

type Own = { type: 'added'; payload: number } | { type: 'named'; payload: string } | { type: 'off' }
declare const own$: Observable<Own>
declare const any$: Observable<unknown>
declare const payloadOf: <Action extends { payload: unknown }>(
  action$: Observable<Action>,
) => Action['payload']

test('a type narrows a union, and on any other stream is at least known', () => {
  expectTypeOf(payloadOf(own$.pipe(ofAction('added')))).toBeNumber()
  const either$ = own$.pipe(ofType('added', 'named'))
  expectTypeOf(payloadOf(either$)).toEqualTypeOf<number | string>()
  expectTypeOf(any$.pipe(ofType('a'))).toEqualTypeOf<Observable<UnknownAction & { type: 'a' }>>()
})

test("an untyped stream stays so, as with redux-observable's ofType", () => {
  expectTypeOf(of<any>(1).pipe(ofType('a'))).toEqualTypeOf<Observable<any>>()
})

test("each library's creator narrows to its action", () => {
  const fsa = actionCreatorFactory()<boolean>('fsa')
  const safe = typesafe.createAction('safe')<string[]>()
  const plain = reduxActions.createAction<Date>('plain')

  expectTypeOf(payloadOf(any$.pipe(ofAction(fsa)))).toBeBoolean()
  expectTypeOf(payloadOf(any$.pipe(ofAction(safe)))).toEqualTypeOf<string[]>()
  const plain$ = any$.pipe(ofType(plain))
  expectTypeOf(payloadOf(plain$)).toEqualTypeOf<Date>()
})

test('a matcher narrows if it is a guard', () => {
  const api = createApi({
    baseQuery: fakeBaseQuery(),
    endpoints: (build) => ({ me: build.query<string, void>({ queryFn: () => ({ data: '' }) }) }),
  })
  const loaded = createAsyncThunk('loaded', () => true).fulfilled
  const either = isAnyOf(createAction<number>('n'), loaded)

  expectTypeOf(payloadOf(any$.pipe(ofAction(api.endpoints.me.matchFulfilled)))).toBeString()
  expectTypeOf(payloadOf(any$.pipe(ofAction(either)))).toEqualTypeOf<number | boolean>()
  expectTypeOf(own$.pipe(ofAction(({ type }) => type.endsWith('d')))).toEqualTypeOf<
    Observable<Own>
  >()
})

test('a store typed with a union of actions takes the root epic and the factories', () => {
  type State = { on: boolean }
  const own: Epic<Own, Own, State> = (action$) =>
    action$.pipe(
      ofType('added'),
      map(({ payload }) => ({ type: 'named', payload: payload.toFixed() })),
    )
  const poller = createPoller({ name: 'p', fetch: () => of(1), intervalMs: 1, resetOn: 'off' })
  const middleware = createEpicMiddleware<Own, Own, State>()

  middleware.run(createRootEpic(own, own))
  middleware.run(createRootEpic([own, poller.epic], { onError: (_error, name) => name.trim() }))
  middleware.run(createRootEpic(own, createRootEpic({ own }), { onError: (_e, name) => name }))
  middleware.run(combineEpics(own, poller.epic, createRootEpic(own)))
  middleware.run(poller.epic)
  // @ts-expect-error The epic needs state that the store lacks.
  createEpicMiddleware<Own, Own, { other: 1 }>().run(createRootEpic(own))
  // @ts-expect-error A feature is not an epic.
  createRootEpic([own, poller])
})

test('an epic may emit a thunk, and what a root or a factory emits is still an action', () => {
  const root = createRootEpic(() => of(() => {}))

  expectTypeOf(root(any$, null!, null)).toEqualTypeOf<Observable<UnknownAction>>()
})

import {
  combineReducers,
  combineSlices,
  createSlice,
  type Action,
  type Dispatch,
  type Middleware,
} from '@reduxjs/toolkit'
import type { Epic } from 'redux-observable'
import type { Observable } from 'rxjs'
import { expect, expectTypeOf, test } from 'vitest'
import { audit, expectState, explore, simulate, simulateAsync } from './index.ts'
import './vitest.ts'

const counter = createSlice({ name: 'counter', initialState: 0, reducers: { added: (n) => n + 1 } })
const { added } = counter.actions
declare const thunk: Middleware<object, { counter: number }>
declare const epic: Epic<Action, Action, { counter: number }, { api: () => Observable<string> }>

test('the state is inferred from any kind of reducer', () => {
  expectTypeOf(simulate({ epic, reducer: { counter: counter.reducer } }).state).toEqualTypeOf<{
    counter: number
  }>()
  expectTypeOf(
    simulate({ epic, reducer: combineSlices(counter), preloadedState: {} }).stateAt(0).counter,
  ).toBeNumber()
  expectTypeOf(simulateAsync({ epic, reducer: combineSlices(counter) }))
    .resolves.toHaveProperty('state')
    .toHaveProperty('counter')
})

test('a hand-written reducer and epic may have an action union of their own', () => {
  type Own = { type: 'on' } | { type: 'off' }
  const own: Epic<Own, Own, boolean> = (action$) => action$
  const reducer = (state = false, action: Own) => action.type === 'on' || state

  expectTypeOf(simulate({ epic: own, reducer, input: [[0, { type: 'on' }]] }).state).toBeBoolean()
})

test("the state is a reducer's result, whatever it takes as a preloaded state", () => {
  type Own = { type: 'on' } | { type: 'add'; count: number }
  const count = (state = 0, action: Own) => (action.type === 'add' ? state + action.count : state)
  const own: Epic<Own, Own, { count: number }> = (action$) => action$

  expectTypeOf(
    simulate({ epic: own, reducer: combineReducers({ count }) }).state.count,
  ).toBeNumber()
  expectTypeOf(simulate({ epic: own, reducer: { count } }).state.count).toBeNumber()
})

test('the state comes from the reducer, even if the epic takes any', () => {
  const anyState: Epic<Action, Action, unknown> = (action$) => action$

  expectTypeOf(
    simulate({ epic: anyState, reducer: { counter: counter.reducer } }).state.counter,
  ).toBeNumber()
  expectTypeOf(
    simulate({ epic: anyState, reducer: combineSlices(counter) }).state.counter,
  ).toBeNumber()
})

test('an epic that needs other state is refused', () => {
  // @ts-expect-error The epic wants `counter`.
  simulate({ epic, reducer: { other: counter.reducer } })
})

test('tools and checks are typed', () => {
  explore({
    epic,
    reducer: { counter: counter.reducer },
    dependencies: ({ cold, respond }) => {
      expectTypeOf(cold('r', { r: 1 })).toEqualTypeOf<Observable<number>>()
      return { api: () => respond('text') }
    },
    actions: [added()],
    invariant: (state) => void expectTypeOf(state.counter).toBeNumber(),
  })
})

test('an audit types its guards, routes and middleware', async () => {
  const { findings } = await audit({
    epic,
    reducer: { counter: counter.reducer },
    middleware: [thunk],
    network: () => ({ 'GET /items/:id': ({ params }) => ({ body: params.id, mayFail: false }) }),
    input: [[0, (dispatch: Dispatch) => dispatch(added())]],
    actions: [added(), (state) => (state.counter > 0 ? added() : undefined)],
    isBusy: (state) => state.counter > 1,
    ignore: ['leak', 'ui.log'],
  })

  expectTypeOf(findings[0]!.message).toBeString()
  // @ts-expect-error An answer's data goes in `body`.
  simulate({ epic, reducer: { counter: counter.reducer }, network: { 'GET /': { id: 1 } } })
})

test('expectations and matchers follow the state', () => {
  const run = simulate({ epic, reducer: combineSlices(counter) })

  expect(run).toEmitActions(
    [
      [0, added()],
      [1, { type: 'other', payload: 1 }],
    ],
    { only: [added] },
  )
  expect(run).toHaveStates((state) => state.counter, [[0, 0]])
  // @ts-expect-error A count is not a string.
  expect(run).toHaveStates((state) => state.counter, [[0, 'none']])
  // @ts-expect-error A count is not a string.
  expectState(run, (state) => state.counter, [[0, 'none']])
  // @ts-expect-error A creator is not an action.
  expect(run).toEmitActions([[0, () => added()]])
})

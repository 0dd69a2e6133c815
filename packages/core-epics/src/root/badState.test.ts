import { expectActions, simulate } from '@epickit/testing'
import { applyMiddleware } from 'redux'
import * as redux from 'redux'
import { createEpicMiddleware } from 'redux-observable'
import { defer, distinctUntilChanged, map, merge, of, throwError, withLatestFrom } from 'rxjs'
import { expect, test, vi } from 'vitest'
import { createRootEpic, ofType } from '../index.ts'

const userChanged = (user) => ({ type: 'userChanged', user })
const greeted = (name) => ({ type: 'greeted', name })
const [ann, bo] = [{ name: 'Ann' }, { name: 'Bo' }]
const reducer = (state = { user: ann, actions: 0 }, action) => ({
  user: action.type === 'userChanged' ? action.user : state.user,
  actions: state.actions + 1,
})
const name$ = (state$) =>
  state$.pipe(
    map(({ user }) => user.name),
    distinctUntilChanged(),
  )
const greet = (_action$, state$) => name$(state$).pipe(map(greeted))
const ticks = (length, at) => Array.from({ length }, () => [at, { type: 'tick' }])

function run(epic, input, preloadedState?) {
  const [onError, onGiveUp] = [vi.fn(), vi.fn()]
  const root = createRootEpic({ epic }, { onError, onGiveUp })
  return { run: simulate({ epic: root, reducer, input, preloadedState }), onError, onGiveUp }
}

test.each([0, 1, 500])('an epic outlives a bad state that lasts %i actions', (length) => {
  const result = run(greet, [[10, userChanged(null)], ...ticks(length, 20), [30, userChanged(bo)]])

  expectActions(result.run, [
    [0, greeted('Ann')],
    [30, greeted('Bo')],
  ])
  expect(result.onError).toHaveBeenCalledTimes(2)
  expect(result.onGiveUp).not.toHaveBeenCalled()
})

test('and one that is there from the start, read as state$.value', () => {
  const once = (_action$, state$) => of(greeted(state$.value.user.name))
  const result = run(once, [...ticks(50, 0), [30, userChanged(bo)]], { user: null, actions: 0 })

  expectActions(result.run, [[30, greeted('Bo')]])
})

test('each new spell of bad state is reported', () => {
  const spell = (at) => [
    [at, userChanged(null)],
    [at + 1, userChanged(bo)],
  ]

  expect(run(greet, [...spell(10), ...spell(20)]).onError).toHaveBeenCalledTimes(4)
})

test('the epic hears the very action that mends the state', () => {
  const welcome = (action$, state$) =>
    action$.pipe(
      ofType('userChanged'),
      withLatestFrom(name$(state$)),
      map(([, name]) => greeted(name)),
    )
  const result = run(welcome, [
    [10, userChanged(null)],
    [20, userChanged(bo)],
  ])

  expectActions(result.run, [[20, greeted('Bo')]])
})

test('a start that fails emits nothing, so start-up actions are not repeated meanwhile', () => {
  const hello = { type: 'hello' }
  const result = run(
    (action$, state$) => merge(of(hello), greet(action$, state$)),
    [[10, userChanged(null)], ...ticks(20, 20), [30, userChanged(bo)]],
  )

  expectActions(result.run, [
    [0, hello],
    [0, greeted('Ann')],
    [30, hello],
    [30, greeted('Bo')],
  ])
})

test('an epic that fails only at its first start needs no action to run', () => {
  let starts = 0
  const flaky = () => defer(() => (starts++ ? of(greeted('again')) : throwError(() => 'first')))

  expectActions(run(flaky, []).run, [[0, greeted('again')]])
})

test('an epic that fails whatever the state waits for an action before each further try', () => {
  const broken = () => throwError(() => 'always')

  expect(run(broken, []).onError).toHaveBeenCalledTimes(2)
  expect(run(broken, ticks(3, 0)).onError).toHaveBeenCalledTimes(5)
})

function storeWith(makeRoot) {
  const epics = createEpicMiddleware()
  const store = (redux.legacy_createStore ?? redux.createStore)(reducer, applyMiddleware(epics))
  epics.run(makeRoot(store))
  return store
}

test('an onError that dispatches starts no loop', () => {
  const store = storeWith(({ dispatch }) =>
    createRootEpic({ greet }, { onError: () => dispatch({ type: 'reported' }) }),
  )
  const before = store.getState().actions
  store.dispatch(userChanged(null))

  expect(store.getState().actions - before).toBe(3)
})

test('an epic that dispatches its own cue by hand, and then meets the bad state, is given up', () => {
  vi.spyOn(Date, 'now').mockReturnValue(0)
  const onGiveUp = vi.fn()
  const store = storeWith(({ dispatch }) => {
    const noisy = (action$, state$) => {
      dispatch({ type: 'starting' })
      return greet(action$, state$)
    }
    return createRootEpic({ noisy }, { onError: () => {}, onGiveUp })
  })
  store.dispatch(userChanged(null))
  vi.restoreAllMocks()

  expect(onGiveUp.mock.calls).toEqual([['noisy']])
})

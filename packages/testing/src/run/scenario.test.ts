import { ofType } from 'redux-observable'
import { EMPTY, NEVER, Observable, of, Subject, timer } from 'rxjs'
import { catchError, map, mergeMap, switchMap, tap } from 'rxjs/operators'
import { describe, expect, test } from 'vitest'
import { epic, failureOf, ping, pong, reducer, text } from '../../test/fixtures.ts'
import { expectActions, respond, respondAsync, simulate, simulateAsync } from '../index.ts'

const onPing = (project) => (action$, _state$, dependencies) =>
  action$.pipe(
    ofType('ping'),
    switchMap((action) => project(dependencies, action)),
  )
const basics = { epic, reducer, input: [[0, ping()]] }
const trace = ({ actions }) => actions.map(({ at, from, action }) => `${at} ${from} ${action.type}`)

describe('middleware', () => {
  const thunk = (api) => (next) => (action) =>
    typeof action === 'function' ? action(api.dispatch, api.getState) : next(action)

  test('takes thunks from the input and from the epic', async () => {
    const later = (type) => async (dispatch) => dispatch({ type: await respondAsync(type) })
    const run = await simulateAsync({
      epic: onPing(() => of(later('pong'))),
      reducer,
      middleware: [thunk],
      input: [[0, later('ping')]],
    })

    expect(trace(run)).toEqual(['100 epic ping', '200 epic pong'])
  })

  test('that loops through promises is endless', async () => {
    const loop = async (dispatch) => dispatch(await Promise.resolve(loop))

    await expect(
      simulateAsync({ epic, reducer, middleware: [thunk], input: [[0, loop]] }),
    ).rejects.toMatchObject({ kind: 'endless' })
  })

  test('comes before the epics, is made by a function, and keeps its own timers', () => {
    const delaying = (api) => (next) => (action) =>
      action.type === 'ask' ? setTimeout(() => api.dispatch(ping()), 50) : next(action)
    const input = [
      [0, { type: 'ask' }],
      [990, { type: 'ask' }],
    ]

    expect(
      trace(simulate({ epic, reducer, middleware: () => [delaying], input, untilMs: 1000 })),
    ).toEqual(['50 epic ping', '150 epic pong'])
  })

  test.each([
    [{ epic: onPing(() => of(() => {})) }, 'give the scenario `middleware`'],
    [{ epic: onPing(() => of(undefined)), middleware: [thunk] }, 'which is not an action'],
    [
      { input: [[0, () => JSON.parse('{')]], middleware: [thunk] },
      'a middleware or a thunk threw SyntaxError',
    ],
    [{ middleware: thunk }, 'middleware must be a list'],
  ])('that is missing or wrong is named: %#', (changes, message) => {
    expect(() => simulate({ ...basics, ...changes })).toThrow(message)
  })
})

describe('the exported respond', () => {
  const madeEarly$ = respond(pong())

  test('belongs to the run that subscribes', () => {
    for (const afterMs of [5, 9])
      expectActions(
        simulate({ ...basics, epic: onPing(() => madeEarly$), replies: [{ afterMs }] }),
        [[afterMs, pong()]],
      )
  })

  test('says so outside a run', () => {
    expect(() => respondAsync(1)).toThrow('respondAsync works only during a run')
  })
})

test('respondAsync fails as the replies say, and is cancelled by its signal', async () => {
  const abortable = ({ api }) =>
    new Observable((subscriber) => {
      const controller = new AbortController()
      api({ signal: controller.signal }).catch((error) => subscriber.error(error))
      return () => controller.abort()
    }).pipe(catchError((error) => of(pong(error))))
  const run = await simulateAsync({
    epic: onPing(abortable),
    reducer,
    dependencies: ({ respondAsync }) => ({
      api: ({ signal }) => respondAsync(1, { signal, error: 'down' }),
    }),
    input: [
      [0, ping()],
      [10, ping()],
    ],
    replies: [{ afterMs: 30, fails: true }],
    mayFail: true,
  })

  expectActions(run, [[40, pong('down')]])
  expect(run.calls.map(({ outcome }) => outcome)).toEqual(['cancelled', 'failed'])
})

test('a Subject records what the epic sends into it', () => {
  const run = simulate({
    epic: (action$, _state$, { socket$ }) =>
      action$.pipe(
        ofType('ping'),
        tap(() => socket$.next('hello')),
        mergeMap(() => EMPTY),
      ),
    reducer,
    dependencies: { socket$: new Subject() },
    input: [[5, ping()]],
  })

  expect(run.callsTo('socket$.next')).toMatchObject([{ args: ['hello'], startedAt: 5 }])
})

describe('no leak', () => {
  test.each([
    ['setTimeout', () => new Promise((resolve) => setTimeout(() => resolve(pong()), 5000))],
    [
      'an RxJS timer',
      () =>
        timer(5000)
          .pipe(map(() => pong()))
          .toPromise(),
    ],
  ])('is a timer behind a promise: %s', async (_name, sleep) => {
    const run = await simulateAsync({ ...basics, epic: onPing(sleep), untilMs: 100 })

    expect(run.pendingTimers).toEqual([{ dueAt: 5000 }])
  })

  test('is anything at all, with allowLeaks', async () => {
    const leaky = {
      ...basics,
      epic: onPing(() => Promise.resolve().then(() => (setTimeout(() => {}, 5000), pong()))),
      untilMs: 100,
    }

    await expect(simulateAsync(leaky)).rejects.toMatchObject({ kind: 'leak' })
    expect((await simulateAsync({ ...leaky, allowLeaks: true })).state).toBe(1)
  })
})

test('a failure shows the part of a large state that matters', () => {
  const rows = Array.from({ length: 5000 }, (_, id) => Object.freeze({ id, stock: 1 }))
  const error = failureOf(() =>
    simulate({
      ...basics,
      epic: () => NEVER,
      reducer: (state = { rows, cart: { id: 4000, count: 0 } }, { type }) =>
        type === 'ping' ? { ...state, cart: { id: 4000, count: 2 } } : state,
      invariant: ({ rows, cart }) => cart.count <= rows[cart.id].stock,
    }),
  )

  expect(error.message).toBe(
    text(`
      At 0 ms, \`invariant\` was false for the state.

      It last read:
        cart.count: 2
        cart.id: 4000
        rows[4000].stock: 1

      The last change:
        cart.count: 2, from 0

      Last actions:
        0 ms  input  ping
    `),
  )
})

import { combineEpics, ofType, StateObservable } from 'redux-observable'
import {
  animationFrameScheduler,
  asapScheduler,
  EMPTY,
  interval,
  merge,
  of,
  range,
  timer,
} from 'rxjs'
import { delay, filter, map, observeOn, take, timestamp } from 'rxjs/operators'
import { TestScheduler } from 'rxjs/testing'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { epic, failureOf, globals, ping, pong, reducer } from '../../test/fixtures.ts'
import { expectActions, simulate } from '../index.ts'

afterEach(() => void vi.useRealTimers())

describe('the store', () => {
  test('logs every action in order, with its time and where it came from', () => {
    const run = simulate({
      epic,
      reducer,
      input: [
        [50, ping(2)],
        [0, ping(1)],
      ],
    })

    expect(run.actions).toEqual([
      { at: 0, action: ping(1), from: 'input' },
      { at: 50, action: ping(2), from: 'input' },
      { at: 100, action: pong(1), from: 'epic' },
      { at: 150, action: pong(2), from: 'epic' },
    ])
    expect([99, 100, 149.5, 9999].map(run.stateAt)).toEqual([0, 1, 1, 2])
    expect([run.state, run.endedAt]).toEqual([2, 150])
  })

  test('feeds output back through the reducer, to action$ and state$', () => {
    const onPong = (action$, state$) =>
      action$.pipe(
        ofType('pong'),
        map(() => ({ type: 'saw', payload: state$.value })),
      )
    const onState = (_action$, state$) =>
      state$.pipe(
        filter((count) => count === 6),
        map(() => ({ type: 'six', payload: state$ instanceof StateObservable })),
      )
    const run = simulate({
      epic: combineEpics(epic, onPong, onState),
      reducer,
      preloadedState: 5,
      input: [[0, ping()]],
    })

    expectActions(run, [
      [100, pong()],
      [100, { type: 'six', payload: true }],
      [100, { type: 'saw', payload: 6 }],
    ])
  })

  test('tells an echo from the input that it repeats', () => {
    const run = simulate({
      epic: (action$) => action$.pipe(take(1)),
      reducer,
      input: [[0, ping()]],
    })

    expect(run.actions.map(({ from }) => from)).toEqual(['input', 'epic'])
  })

  test('takes an object of reducers, and input as marbles', () => {
    const run = simulate({
      epic,
      reducer: { count: reducer },
      input: { marbles: 'a 1s b', values: { a: ping(1), b: ping(2) } },
    })

    expectActions(run, [
      [100, pong(1)],
      [1101, pong(2)],
    ])
    expect(run.state).toEqual({ count: 2 })
  })
})

describe('time', () => {
  const ticker = () => interval(1000).pipe(map(() => pong()))

  test('untilMs is inclusive, and what is left is pending', () => {
    const run = simulate({
      epic: combineEpics(ticker, epic),
      reducer,
      input: [
        [2000, ping()],
        [2001, ping()],
      ],
      untilMs: 2000,
    })

    expect(run.state).toBe(2)
    expect(run.pendingTimers).toEqual([{ dueAt: 2100 }, { dueAt: 3000 }])
  })

  test('with untilMs, a long run is not taken for an endless one', () => {
    expect(simulate({ epic: ticker, reducer, untilMs: 36_000_000 }).state).toBe(36_000)
  })

  test('nor is a long input, or a burst that maxSteps allows', () => {
    const input = Array.from({ length: 12_000 }, () => [0, pong()])

    expect(simulate({ epic: () => EMPTY, reducer, input }).state).toBe(12_000)
    expect(
      simulate({ epic: () => range(12_000).pipe(map(pong)), reducer, maxSteps: 12_000 }).state,
    ).toBe(12_000)
  })

  test('an input comes before a timer that an earlier input set for the same moment', () => {
    const run = simulate({
      epic,
      reducer,
      input: [
        [0, ping()],
        [100, ping()],
      ],
      untilMs: 100,
    })

    expect(run.actions.map(({ from }) => from)).toEqual(['input', 'input', 'epic'])
  })

  test('every RxJS scheduler is virtual, and asap comes before timers', () => {
    const run = simulate({
      epic: (_action$, _state$, { scheduler }) =>
        merge(
          timer(0).pipe(map(() => pong('timer'))),
          of(pong('asap')).pipe(observeOn(asapScheduler)),
          of(pong('frame')).pipe(observeOn(animationFrameScheduler)),
          of(pong(scheduler instanceof TestScheduler)).pipe(delay(50, scheduler)),
        ),
      reducer,
      dependencies: ({ scheduler }) => ({ scheduler }),
    })

    expectActions(run, [
      [0, pong('asap')],
      [0, pong('timer')],
      [16, pong('frame')],
      [50, pong(true)],
    ])
  })

  test('dates count from startDate', () => {
    const clocks = () =>
      timer(5).pipe(
        timestamp(),
        map(({ timestamp }) =>
          pong([
            timestamp,
            Date.now(),
            +new Date(),
            +new Date(1),
            globalThis.performance?.now() ?? 5,
          ]),
        ),
      )

    expectActions(simulate({ epic: clocks, reducer, startDate: new Date(1000) }), [
      [5, pong([1005, 1005, 1005, 1, 5])],
    ])
  })

  test('randomSeed makes Math.random repeat', () => {
    const draw = (randomSeed) =>
      simulate({ epic: () => of(pong([Math.random(), Math.random()])), reducer, randomSeed })
        .actions[0].action.payload

    expect(draw(1)).toEqual(draw(1))
    expect(new Set([...draw(1), ...draw(2)]).size).toBe(4)
  })
})

describe('the globals', () => {
  test('are as they were, after a failure too', () => {
    const before = globals()

    simulate({ epic, reducer, input: [[0, ping()]], randomSeed: 1 })
    failureOf(() => simulate({ epic: () => of(7), reducer }))
    failureOf(() => simulate({ epic, reducer, dependencies: () => JSON.parse('{') }))

    expect(globals()).toEqual(before)
  })

  test("may be another library's fakes", () => {
    vi.useFakeTimers()
    const before = globals()

    expect(simulate({ epic, reducer, input: [[0, ping()]] }).state).toBe(1)
    expect(globals()).toEqual(before)
  })
})

test.each([
  [
    { reducer: undefined },
    'reducer must be a reducer, or an object of reducers, but it is undefined.',
  ],
  [{ reducer: { count: 0 } }, 'reducer must be'],
  [{ epic: undefined }, 'epic must be a function'],
  [
    { input: [[-1, ping()]] },
    'The time of input[0] must be finite milliseconds, 0 or more, but it is -1.',
  ],
  [{ input: [[NaN, ping()]] }, 'The time of input[0] must be'],
  [{ input: [ping()] }, 'input[0] must be an [ms, value] pair'],
  [{ input: [[0, ping]] }, 'input[0] must be an action'],
  [{ input: 'a-b' }, 'input must be a list of [ms, value] pairs, or { marbles, values }'],
  [
    { input: { marbles: 'a-x', values: { a: ping() } } },
    'The marble "x" in input has no value. The values are: a.',
  ],
  [{ input: { marbles: '-#' } }, 'input must be marbles with no error'],
  [{ input: { marbles: 'a^', values: { a: ping() } } }, 'A time in input must be'],
  [{ dependencies: ({ cold }) => cold('x', {}) }, 'The marble "x" in cold("x") has no value.'],
  [{ dependencies: ({ cold }) => cold('^') }, 'cannot have a "^"'],
  [{ untilMs: -5 }, 'untilMs must be'],
  [{ untilMs: Infinity }, 'untilMs must be'],
  [{ maxSteps: 0 }, 'maxSteps must be'],
  [{ replies: [{ afterMs: -1 }] }, 'replies[0].afterMs must be'],
  [{ startDate: 'today' }, 'startDate must be'],
  [{ randomSeed: 0.5 }, 'randomSeed must be'],
  [{ invariant: true }, 'invariant must be a function'],
])('the bad scenario %o is refused by name', (bad, message) => {
  expect(() => simulate({ epic, reducer, ...bad })).toThrow(message)
})

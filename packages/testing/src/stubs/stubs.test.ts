import { ofType } from 'redux-observable'
import { BehaviorSubject, EMPTY, of, range } from 'rxjs'
import { catchError, map, mergeMap, retry, switchMap, take } from 'rxjs/operators'
import { describe, expect, test } from 'vitest'
import { ping, pong, reducer } from '../../test/fixtures.ts'
import { expectActions, simulate } from '../index.ts'

const using = (use, dependencies, more = {}) =>
  simulate({
    epic: (action$, _state$, given) =>
      action$.pipe(
        ofType('ping'),
        switchMap(({ payload }) => use(given, payload)),
        map((value) => pong(value)),
      ),
    reducer,
    dependencies,
    input: [[10, ping('a')]],
    ...more,
  })
const payloads = (run) =>
  run.actions.filter(({ from }) => from === 'epic').map(({ at, action }) => [at, action.payload])

describe('a call', () => {
  test('is recorded with its arguments, start, end and outcome', () => {
    const run = using(
      ({ api }, query) => api.search(query),
      ({ cold }) => ({ api: { search: () => cold('200ms (r|)') } }),
      {
        input: [
          [0, ping('a')],
          [50, ping('b')],
          [300, ping('c')],
        ],
        untilMs: 400,
      },
    )

    const common = { name: 'api.search', returns: 'observable' }
    expect(run.callsTo('api.search')).toEqual([
      { ...common, args: ['a'], startedAt: 0, endedAt: 50, outcome: 'cancelled', values: [] },
      {
        ...common,
        args: ['b'],
        startedAt: 50,
        endedAt: 250,
        outcome: 'answered',
        values: [{ at: 250, value: 'r' }],
      },
      { ...common, args: ['c'], startedAt: 300, outcome: 'pending', values: [] },
    ])
    expect(run.pendingTimers).toEqual([])
  })

  test('that is left on its first value was answered, not cancelled', () => {
    expect(
      using(
        ({ api }) => api().pipe(take(1)),
        ({ cold }) => ({ api: () => cold('-a-b') }),
      ).calls[0].outcome,
    ).toBe('answered')
    expect(
      using(({ api }) => api().pipe(take(1)), { api: () => range(0, Infinity) }).calls[0].outcome,
    ).toBe('answered')
  })

  test('counts again for each subscription', () => {
    const run = using(
      ({ api }) =>
        api().pipe(
          retry(1),
          catchError(() => EMPTY),
        ),
      ({ cold }) => ({ api: () => cold('5ms #', {}, 'down') }),
    )

    expect(run.calls).toMatchObject([
      { startedAt: 10, outcome: 'failed', error: 'down' },
      { startedAt: 15, outcome: 'failed' },
    ])
  })

  test('to a plain function is recorded too, also if it throws', () => {
    const dependencies = { double: (n) => n * 2, broken: () => JSON.parse('{') }
    const run = using(
      ({ double, broken }) =>
        of(double(2)).pipe(
          map(() => broken()),
          catchError(() => EMPTY),
        ),
      dependencies,
    )

    expect(run.calls).toMatchObject([
      { name: 'double', returns: 'value', values: [{ value: 4 }] },
      { name: 'broken', outcome: 'failed' },
    ])
  })
})

describe('dependencies work unchanged', () => {
  class Client {
    #secret = 'private'
    get() {
      return this.#secret
    }
  }
  const config = { retries: 2 }

  test.each([
    [
      'a class with private fields',
      { client: new Client() },
      ({ client }) => client.get(),
      'private',
    ],
    ['a constructor', { Client }, (given) => new given.Client().get(), 'private'],
    [
      'a frozen object',
      Object.freeze({ api: Object.freeze({ get: () => 1 }) }),
      ({ api }) => api.get(),
      1,
    ],
    [
      'a function with methods',
      { http: Object.assign(() => 1, { get: () => 2 }) },
      ({ http }) => http() + http.get(),
      3,
    ],
    ['a Map', { cache: new Map([['a', 1]]) }, ({ cache }) => cache.get('a'), 1],
    ['plain data', { config, log: () => {} }, (given) => given.config === config, true],
    ['a counter', { count: 0, log: () => {} }, (given) => (++given.count, given.count), 1],
    [
      'a Subject',
      { user$: new BehaviorSubject(1) },
      ({ user$ }) => (user$.next(2), user$.value),
      2,
    ],
  ])('%s', (_name, dependencies, use, expected) => {
    expect(payloads(using((given) => of(use(given)), dependencies))).toEqual([[10, expected]])
  })
})

test('cold counts from each subscription, and hot from the start', () => {
  const run = using(
    ({ cold$, hot$ }) => of(cold$, hot$).pipe(mergeMap((source$) => source$)),
    ({ cold, hot }) => ({ cold$: cold('5ms c'), hot$: hot('x^ 4ms y 14ms h') }),
  )

  expect(payloads(run)).toEqual([
    [15, 'c'],
    [20, 'h'],
  ])
})

test('respond takes the replies in order, repeats the last, and fails only where it may', () => {
  const run = using(
    ({ api }, mayFail) => api(mayFail).pipe(catchError((error) => of(error.message))),
    ({ respond }) => ({ api: (mayFail) => respond('ok', { mayFail }) }),
    {
      input: [
        [0, ping(true)],
        [100, ping(true)],
        [200, ping(false)],
      ],
      replies: [{ afterMs: 5 }, { afterMs: 30, fails: true }],
    },
  )

  expectActions(run, [
    [5, pong('ok')],
    [130, pong('The reply failed.')],
    [230, pong('ok')],
  ])
})

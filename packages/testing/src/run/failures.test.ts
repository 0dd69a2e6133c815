import { ofType } from 'redux-observable'
import { EMPTY, interval, NEVER, of, range, timer } from 'rxjs'
import {
  finalize,
  ignoreElements,
  map,
  mergeMap,
  shareReplay,
  switchMap,
  tap,
} from 'rxjs/operators'
import { describe, expect, test } from 'vitest'
import { epic, failureOf, ping, pong, reducer, text } from '../../test/fixtures.ts'
import { simulate, SimulationError } from '../index.ts'

const failWith = (failing, more = {}) =>
  failureOf(() => simulate({ epic: failing, reducer, input: [[20, ping()]], ...more }))
const cause = new Error('boom')
const explode = () => {
  throw cause
}

describe('an error', () => {
  test('in the epic gives the cause, the time and the line of the test', () => {
    const error = failWith((action$) => epic(action$).pipe(map(explode)))

    expect(error).toBeInstanceOf(SimulationError)
    expect(error).toMatchObject({ kind: 'error', at: 120, cause })
    expect(error.stack.split('\n').find((line) => line.startsWith('    at '))).toContain(
      'failures.test.ts',
    )
    expect(error.message).toBe(
      text(`
      At 120 ms, the epic threw Error: boom

      Last actions:
        20 ms  input  ping
    `),
    )
  })

  test.each([
    [explode, {}, 'At 0 ms, the epic threw Error: boom'],
    [() => undefined, {}, 'It returned no stream.'],
    [
      epic,
      { reducer: (state = 0, { type }) => (type === 'pong' ? explode() : state) },
      'At 120 ms, the reducer threw Error: boom',
    ],
    [() => NEVER.pipe(finalize(explode)), {}, "the epic's teardown threw"],
    [
      () => (timer(5).subscribe(explode), EMPTY),
      {},
      'At 5 ms, a timer or a subscriber threw Error: boom',
    ],
    [
      () => (setTimeout(explode, 5), EMPTY),
      {},
      'At 5 ms, a timer or a subscriber threw Error: boom',
    ],
    [
      epic,
      { invariant: (count) => count === 0 },
      'At 120 ms, `invariant` was false for the state 1',
    ],
    [epic, { invariant: explode }, 'At 20 ms, `invariant` threw Error: boom'],
    [epic, { settled: (_count, run) => run.actions.length === 0 }, '`settled` was false'],
    [epic, { settled: () => Promise.resolve(false) }, 'It must not be async.'],
  ])('fails the run: %#', (failing, more, message) => {
    expect(failWith(failing, more).message).toContain(message)
  })

  test.each([undefined, 'pong', { kind: 'pong' }, pong])('and so does the output %o', (output) => {
    expect(failWith((action$) => epic(action$).pipe(map(() => output)))).toMatchObject({
      kind: 'non-action',
      at: 120,
      message: expect.stringContaining('which is not an action'),
    })
  })
})

describe('a leak', () => {
  test('lists all that outlived the teardown', () => {
    const leaky = (action$, state$, { api }) => {
      state$.subscribe()
      return action$.pipe(
        ofType('ping'),
        tap(() => {
          action$.subscribe()
          api.watch('stock').subscribe()
          interval(1000).subscribe()
        }),
        ignoreElements(),
      )
    }
    const error = failWith(leaky, { untilMs: 1500, dependencies: { api: { watch: () => NEVER } } })

    expect(error.kind).toBe('leak')
    expect(error.message).toBe(
      text(`
      At 1500 ms, the epic was torn down, but some of its work went on.

      Leaked:
        a subscription to state$, made at start-up
        a subscription to action$, made at 20 ms after ping
        a call to api.watch("stock"), made at 20 ms
        a timer of 1000 ms, set at 20 ms after ping, due at 2020 ms

      Look for a subscribe inside the epic, a shareReplay with no refCount, or a timer that is never cleared.

      Last actions:
        20 ms  input  ping
    `),
    )
  })

  test.each([
    [
      'shareReplay',
      (action$) => epic(action$).pipe(shareReplay({ bufferSize: 1, refCount: false })),
    ],
    ['a native timer', () => (setTimeout(() => {}, 5000), NEVER)],
    ['a timer set in the teardown', () => NEVER.pipe(finalize(() => setTimeout(() => {}, 1)))],
    ['a hot stub', (_action$, _state$, { feed$ }) => (feed$.subscribe(), NEVER)],
  ])('through %s is found', (_name, leaky) => {
    expect(
      failWith(leaky, { untilMs: 1000, dependencies: ({ hot }) => ({ feed$: hot('-') }) }).kind,
    ).toBe('leak')
  })
})

describe('an endless run', () => {
  test('says what was running', () => {
    const poll = (action$) =>
      action$.pipe(
        ofType('ping'),
        switchMap(() => interval(1000)),
        map(() => pong()),
      )

    expect(failWith(poll).message).toBe(
      text(`
      At 10000020 ms, the run is still not quiet, 10,000 timers after its last input. If it is meant to go on, set untilMs.

      Still running:
        a timer of 1000 ms, set at 20 ms after ping, due at 10001020 ms

      Last actions:
         9995020 ms  epic   pong
         9996020 ms  epic   pong
         9997020 ms  epic   pong
         9998020 ms  epic   pong
         9999020 ms  epic   pong
        10000020 ms  epic   pong
    `),
    )
  })

  test('that feeds itself says so', () => {
    expect(failWith((action$) => action$, { untilMs: 1000 }).message).toBe(
      text(`
      At 20 ms, the epic is feeding itself: over 10,000 actions with no time passing. If that is meant, raise maxSteps.

      Last actions:
        20 ms  epic   ping
        20 ms  epic   ping
        20 ms  epic   ping
        20 ms  epic   ping
        20 ms  epic   ping
        20 ms  epic   ping
    `),
    )
  })

  test.each([
    ['doubles', (action$) => action$.pipe(mergeMap((action) => [action, action]))],
    ['feeds on its state', (_action$, state$) => state$.pipe(map(() => pong()))],
    ['emits without end', () => range(0, Infinity).pipe(map(pong))],
    ['spins on a timer of 0 ms', () => interval(0).pipe(ignoreElements())],
  ])('that %s is stopped, even with untilMs', (_name, endless) => {
    expect(failWith(endless, { untilMs: 1000 }).kind).toBe('endless')
  })

  test('that emits nothing is stopped too', () => {
    expect(failWith(() => interval(5).pipe(ignoreElements())).kind).toBe('endless')
  })
})

describe('a promise', () => {
  const ask = (action$, _state$, { api }) =>
    action$.pipe(
      ofType('ping'),
      mergeMap(() => api.users.get()),
    )

  test('from a dependency points to simulateAsync', () => {
    const error = failWith(ask, {
      dependencies: { api: { users: { get: () => Promise.reject(cause) } } },
    })

    expect(error.message).toBe(
      text(`
      At 20 ms, the dependency api.users.get returned a promise, which cannot settle inside a synchronous run. Use \`await simulateAsync(...)\`, or stub it with an Observable.

      Last actions:
        20 ms  input  ping
    `),
    )
  })

  test('from anywhere else does too', () => {
    const error = failWith((action$) =>
      action$.pipe(
        ofType('ping'),
        mergeMap(async () => pong(await Promise.resolve())),
      ),
    )

    expect(error).toMatchObject({
      kind: 'promise',
      message: expect.stringContaining('simulateAsync'),
    })
  })

  test('in an earlier run does not disturb the next', () => {
    expect(simulate({ epic: () => of(pong()), reducer }).state).toBe(1)
  })
})

import { ofType } from 'redux-observable'
import { asapScheduler, from, NEVER, Observable, of } from 'rxjs'
import { catchError, map, mergeMap, observeOn, switchMap } from 'rxjs/operators'
import { afterEach, expect, test, vi } from 'vitest'
import { epic, globals, ping, pong, reducer } from '../../test/fixtures.ts'
import { expectActions, simulate, simulateAsync } from '../index.ts'

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms))
const onPing = (project) => (action$, _state$, dependencies) =>
  action$.pipe(
    ofType('ping'),
    switchMap((action) => project(dependencies, action)),
  )

afterEach(() => void vi.useRealTimers())

test('it gives what simulate gives for the same scenario', async () => {
  const scenario = {
    epic: (action$) => epic(action$).pipe(observeOn(asapScheduler)),
    reducer,
    input: [
      [0, ping(1)],
      [100, ping(2)],
    ],
  }

  expect((await simulateAsync(scenario)).actions).toEqual(simulate(scenario).actions)
})

test('promises, native timers and Date.now are all on the virtual clock', async () => {
  async function api() {
    await sleep(60_000)
    const body = await Promise.resolve({ ok: true })
    await new Promise((resolve) => setImmediate(resolve))
    await sleep(500)
    return [body, Date.now()]
  }
  const run = await simulateAsync({
    epic: onPing(async ({ api }) => pong(await api())),
    reducer,
    dependencies: { api },
    input: [[100, ping()]],
  })

  expectActions(run, [[60_600, pong([{ ok: true }, 60_600])]])
  expect(run.calls).toMatchObject([
    { name: 'api', returns: 'promise', startedAt: 100, endedAt: 60_600, outcome: 'answered' },
  ])
})

test('promises settle between two inputs of the same millisecond', async () => {
  const run = await simulateAsync({
    epic: onPing((_, { payload }) => Promise.resolve(pong(payload))),
    reducer,
    input: [
      [0, ping(1)],
      [0, ping(2)],
    ],
  })

  expectActions(run, [
    [0, pong(1)],
    [0, pong(2)],
  ])
})

test('a promise counts as cancelled when its signal is aborted, and its timer is no leak', async () => {
  const abortable = ({ api }) =>
    new Observable((subscriber) => {
      const controller = new AbortController()
      void api({ signal: controller.signal }).then(() => subscriber.next(pong()))
      return () => controller.abort()
    })
  const run = await simulateAsync({
    epic: onPing(abortable),
    reducer,
    dependencies: { api: () => sleep(500) },
    input: [
      [0, ping()],
      [100, ping()],
    ],
    untilMs: 200,
  })

  expect(run.calls).toMatchObject([{ outcome: 'cancelled', endedAt: 100 }, { outcome: 'pending' }])
  expect(run.pendingTimers).toEqual([])
})

test('AbortSignal.timeout is virtual, and a rejection is recorded', async () => {
  const api = () => {
    const signal = AbortSignal.timeout(3000)
    return new Promise((_, reject) =>
      signal.addEventListener('abort', () => reject(new Error(signal.reason.name))),
    )
  }
  const run = await simulateAsync({
    epic: onPing(({ api }) => from(api()).pipe(catchError((error) => of(pong(error.message))))),
    reducer,
    dependencies: { api },
    input: [[0, ping()]],
  })

  expectActions(run, [[3000, pong('TimeoutError')]])
  expect(run.calls[0].outcome).toBe('failed')
})

test.each([
  ['error', onPing(() => sleep(5).then(() => Promise.reject(new Error('boom'))))],
  ['endless', (action$) => action$.pipe(mergeMap((action) => Promise.resolve(action)))],
  ['leak', () => (setInterval(() => {}, 30), NEVER)],
])(
  'a failure of the kind %s points at the test, and restores the globals',
  async (kind, failing) => {
    const before = globals()
    const error = await simulateAsync({
      epic: failing,
      reducer,
      input: [[0, ping()]],
      untilMs: 100,
      maxSteps: 500,
    }).catch((thrown: unknown) => thrown)

    expect(error.kind).toBe(kind)
    expect(error.stack.split('\n').find((line) => line.startsWith('    at '))).toContain(
      'simulateAsync.test.ts',
    )
    expect(globals()).toEqual(before)
  },
)

test('runs that are started together do not mix', async () => {
  const before = globals()
  const after = (ms) =>
    simulateAsync({ epic: () => from(sleep(ms)).pipe(map(() => pong(Date.now()))), reducer })
  const [slow, quick] = await Promise.all([after(900), after(5)])

  expectActions(slow, [[900, pong(900)]])
  expectActions(quick, [[5, pong(5)]])
  expect(globals()).toEqual(before)
})

test("it works inside Vitest's fake timers", async () => {
  vi.useFakeTimers()

  expect((await simulateAsync({ epic, reducer, input: [[0, ping()]] })).state).toBe(1)
})

test('a real timer can be cleared from inside a run', async () => {
  vi.useFakeTimers()
  const outer = setTimeout(() => {}, 1000)

  await simulateAsync({ epic: () => (clearTimeout(outer), NEVER), reducer })

  expect(vi.getTimerCount()).toBe(0)
})

test('a bad scenario rejects', async () => {
  await expect(simulateAsync({ epic })).rejects.toThrow('reducer must be')
})

import { readFile } from 'fs'
import { setTimeout as realTimeout } from 'timers'
import { ofType } from 'redux-observable'
import { interval, NEVER, Observable } from 'rxjs'
import { map, mapTo, mergeMap, switchMap } from 'rxjs/operators'
import { describe, expect, test } from 'vitest'
import { epic, failureOf, ping, pong, reducer } from '../../test/fixtures.ts'
import { explore, exploreAsync, respond, respondAsync, simulateAsync } from '../index.ts'

const onPing =
  (send, flatten = mergeMap) =>
  (action$) =>
    action$.pipe(
      ofType('ping'),
      flatten(({ payload }) => send(payload)),
      map((value) => pong(value)),
    )
const basics = { epic, reducer, actions: [ping()], runs: 100, seed: 1 }

test('it finds a race between promises, and prints a scenario for simulateAsync', async () => {
  const subject = {
    epic: onPing(async (query) => (await respondAsync([query]))[0]),
    reducer: (state = {}, { type, payload }) => ({ ...state, [type]: payload }),
    settled: (state) => state.ping === state.pong,
  }
  const error = await exploreAsync({ ...subject, actions: [ping(1), ping(2)], seed: 1 }).catch(
    (thrown) => thrown,
  )

  expect([error.kind, error.input.length]).toEqual(['settled', 2])
  expect(error.message).toContain('await simulateAsync({')
  await expect(simulateAsync({ ...subject, ...error.replay })).rejects.toThrow(error.cause.message)
})

describe('the set-up', () => {
  test('runs first, and its requests are answered before any drawn action', () => {
    const error = failureOf(() =>
      explore({
        ...basics,
        epic: onPing((value) => respond(value, { mayFail: true })),
        input: [[10, ping('first')]],
        replies: [{ afterMs: 700 }],
        actions: [{ type: 'drawn' }],
        invariant: (_count, { type }) => type !== 'drawn',
      }),
    )

    expect(error.message).toContain('shrinks to 1 action.')
    expect(error.input).toEqual([
      [10, ping('first')],
      [810, { type: 'drawn' }],
    ])
  })

  test('must fit in untilMs', () => {
    expect(() => explore({ ...basics, input: [[500, ping()]], untilMs: 400 })).toThrow(
      'no time after the set-up',
    )
  })
})

test('a function in actions is dispatched only while it gives an action', () => {
  const actions = [ping(), (count) => count > 0 && { type: 'undo', count }, () => undefined]
  const { coverage } = explore({
    ...basics,
    actions,
    invariant: (count, action) => action.type !== 'undo' || (count > 0 && action.count === count),
  })

  expect(coverage).toMatchObject({
    dispatched: ['ping', 'undo'],
    emitted: ['pong'],
    neverPossible: [2],
  })
})

test('coverage counts what became of the calls', () => {
  const counts = { answered: 0, failed: 0, cancelled: 0 }
  const coverageWith = (flatten, settled?) =>
    explore({
      ...basics,
      epic: (action$, _state$, { api }) =>
        onPing(
          () => new Observable((it) => api().subscribe({ next: () => it.next(1), error() {} })),
          flatten,
        )(action$),
      dependencies: ({ respond }) => ({ api: () => respond(1, { mayFail: true }) }),
      runs: 50,
      settled,
    }).coverage

  expect(
    coverageWith(switchMap, (_, run) => run.calls.forEach(({ outcome }) => counts[outcome]++)),
  ).toMatchObject({ ...counts, overtaken: 0 })
  expect(Math.min(...Object.values(counts), coverageWith(mergeMap).overtaken)).toBeGreaterThan(0)
})

test.each([
  [{ actions: [{ type: 'pnig' }] }, 'Does it listen to any of these? pnig'],
  [
    {
      epic: (action$, _state$, { api }) => onPing(api)(action$),
      dependencies: { api: () => NEVER },
    },
    'had no call answered',
  ],
  [{ actions: [() => undefined] }, 'no function in `actions` ever gave an action'],
  [{ actions: [() => 'ping'] }, 'What actions[0] gives must be an action'],
  [
    { actions: [async (dispatch) => dispatch(await respondAsync(ping()))] },
    'For a thunk, write `() => thunk`',
  ],
  [{ actions: [(dispatch) => dispatch(ping())] }, 'For a thunk, write `() => thunk`'],
  [{ timeLimitMs: -1 }, 'timeLimitMs must be'],
])('it does not pass empty: %#', (changes, message) => {
  expect(() => explore({ ...basics, ...changes })).toThrow(message)
})

describe('work that the clock cannot see', () => {
  const doing = (work) => ({
    ...basics,
    epic: onPing(() => new Observable((subscriber) => void work(() => subscriber.next(1)))),
  })

  test.each([
    ['a native await', async (done) => done(await Promise.resolve(1)), 'promise'],
    ['process.nextTick', (done) => process.nextTick(done), 'promise'],
    ['a real timer', (done) => realTimeout(done, 1), 'unseen'],
  ])('fails explore: %s', (_name, work, kind) => {
    expect(failureOf(() => explore(doing(work))).kind).toBe(kind)
  })

  test.each([
    ['a real timer', (done) => Promise.resolve().then(() => realTimeout(done, 1))],
    ['a file operation', (done) => readFile('package.json', done)],
  ])('fails exploreAsync, the first time: %s', async (what, work) => {
    let count = 0
    const exploring = exploreAsync({ ...doing((done) => (count++, work(done))), maxActions: 1 })

    await expect(exploring).rejects.toThrow(`the epic started ${what}`)
    expect(count).toBe(1)
  })

  test('does not include logging, or using the DOM', async () => {
    let isLogged = false
    const logging = doing((done) => {
      if (!isLogged) console.info('Logged by an epic.')
      isLogged = true
      globalThis.document?.body.setAttribute('class', 'busy')
      globalThis.document?.defaultView.localStorage.setItem('key', String(Math.random()))
      done()
    })

    expect(explore(logging).runs).toBe(100)
    isLogged = false
    expect((await exploreAsync(logging)).runs).toBe(100)
  })
})

describe('a run that only repeats itself is cut short', () => {
  const polling = { ...basics, epic: onPing(() => interval(1000), switchMap) }

  test('mostly', () => {
    const counts = []
    explore({ ...polling, maxActions: 1, settled: (count) => void counts.push(count) })

    expect(new Set(counts)).toEqual(new Set([0, 4, 60]))
  })

  test('but a late failure is still found', () => {
    expect(
      failureOf(() => explore({ ...polling, invariant: (count) => count < 55 })).input,
    ).toHaveLength(1)
  })

  test('and settled is never failed by the cut', () => {
    expect(explore({ ...polling, settled: (count) => count === 0 || count >= 60 }).runs).toBe(100)
  })
})

test('it reports its progress, and stops at its time limit', () => {
  const reports = []
  const onProgress = ({ runs, total }) => reports.push([runs, total])
  const quick = {
    ...basics,
    epic: (action$) => action$.pipe(ofType('ping'), mapTo(pong())),
    onProgress,
  }

  expect([
    explore({ ...quick, runs: 250 }).runs,
    explore({ ...quick, timeLimitMs: 0 }).runs,
  ]).toEqual([250, 1])
  expect(reports).toEqual([
    [100, 250],
    [200, 250],
    [250, 250],
    [1, 100],
  ])
})

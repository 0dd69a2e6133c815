import { ofType } from 'redux-observable'
import { defer, EMPTY, NEVER, of, timer } from 'rxjs'
import { ajax } from 'rxjs/ajax'
import { catchError, ignoreElements, map, mergeMap, tap } from 'rxjs/operators'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { epic, failureOf, globals, ping, pong, reducer } from '../../test/fixtures.ts'
import { audit, expectActions, explore, respondAsync, simulate, simulateAsync } from '../index.ts'

const emitting = (work, more = {}) => ({
  epic: () => defer(work).pipe(map((value) => pong(value))),
  reducer,
  ...more,
})
const resultOf = async (work, more?) =>
  (await simulateAsync(emitting(work, more))).actions[0].action.payload

afterEach(() => void vi.useRealTimers())

describe('while an audit goes on', () => {
  async function duringAudit(work) {
    const controller = new AbortController()
    let onProgress
    const underWay = new Promise((resolve) => (onProgress = resolve))
    const { signal } = controller
    const auditing = audit({ epic, reducer, actions: [ping()], runs: 1e9, signal, onProgress })
    await underWay
    try {
      await work()
    } finally {
      controller.abort()
      await expect(auditing).rejects.toMatchObject({ name: 'AbortError' })
    }
  }

  test('other code keeps the real clock, and the very globals that it had', async () => {
    const values = () => [
      setTimeout,
      Date,
      globalThis.fetch,
      Math.random,
      console.log,
      new Date().constructor,
    ]
    const [descriptors, before] = [globals(), values()]
    await duringAudit(async () => {
      await new Promise((resolve) => setTimeout(resolve, 1))

      expect(new Date().getFullYear()).toBeGreaterThan(2020)
      expect(values().filter((it, index) => it !== before[index])).toEqual([])
    })

    expect(globals()).toEqual(descriptors)
  })

  test('other runs have their own', () =>
    duringAudit(async () => {
      const scenario = { epic, reducer, input: [[5, ping()]] }

      expectActions(simulate(scenario), [[105, pong()]])
      expectActions(await simulateAsync(scenario), [[105, pong()]])
    }))

  test('fake timers that another test turns on are for that test, and outlast the audit', async () => {
    const fired = vi.fn()
    await duringAudit(() => void vi.useFakeTimers())
    setTimeout(fired, 60_000)
    vi.advanceTimersByTime(60_000)

    expect(fired).toHaveBeenCalledTimes(1)
  })
})

test('a signal stops a synchronous exploration too, and must be one', () => {
  const controller = new AbortController()
  const onProgress = vi.fn(() => controller.abort())
  const exploration = { epic, reducer, actions: [ping()], onProgress }

  expect(failureOf(() => explore({ ...exploration, signal: controller.signal })).name).toBe(
    'AbortError',
  )
  expect(onProgress).toHaveBeenCalledTimes(1)
  expect(() => explore({ ...exploration, signal: controller })).toThrow(
    'signal must be an AbortSignal',
  )
})

describe('a rejection of a dependency', () => {
  const failing = () => Promise.reject(new Error('Not saved.'))
  const saving = (use, save = failing) => ({
    epic: (action$, _state$, { api }) =>
      action$.pipe(
        ofType('ping'),
        tap(() => void use(api)),
        ignoreElements(),
      ),
    reducer,
    dependencies: { api: { save } },
  })
  const input = [[0, ping()]]

  test('that nothing catches fails a run, and is a crash to an audit', async () => {
    const subject = saving(
      (api) => api.save(),
      () => respondAsync(1, { mayFail: true }),
    )

    await expect(simulateAsync({ ...saving((api) => api.save()), input })).rejects.toThrow(
      'a promise that nothing catches threw Error: Not saved.',
    )
    expect((await audit({ ...subject, actions: [ping()], runs: 20 })).findings).toMatchObject([
      { kind: 'crash' },
    ])
  })

  test.each([
    ['the epic', saving((api) => api.save().catch(() => {}))],
    [
      'the dependency',
      saving(
        (api) => api.save(),
        (saved = failing()) => (saved.catch(() => {}), saved),
      ),
    ],
  ])('that %s catches does not', async (_who, subject) => {
    expect((await simulateAsync({ ...subject, input })).calls).toMatchObject([
      { outcome: 'failed' },
    ])
  })
})

test.each([
  ['fetch', (end) => void fetch('/slow').catch(({ name }) => end(name)), 'AbortError'],
  ['respondAsync', (end) => void respondAsync(1).catch(({ name }) => end(name)), 'AbortError'],
  [
    'XHR',
    (end, xhr = new XMLHttpRequest()) => {
      xhr.onabort = ({ type }) => end(type)
      xhr.open('GET', '/slow')
      xhr.send()
    },
    'abort',
  ],
])('a request by %s that is pending as a run ends is aborted', async (_how, send, how) => {
  const end = vi.fn()
  const run = await simulateAsync(
    emitting(() => (send(end), NEVER), { network: { '* *': {} }, untilMs: 10 }),
  )

  expect(end.mock.calls).toEqual([[how]])
  expect(run.requests.filter(({ outcome }) => outcome !== 'pending')).toEqual([])
})

test('a fetch that a client took in one run serves the next', async () => {
  let kept
  const ask = () => (kept ??= fetch)('/a').then((response) => response.json())

  for (const body of [[1], [2]])
    expect(await resultOf(ask, { network: { '* *': { body } } })).toEqual(body)
})

test('a queue that one run has started works for the next', async () => {
  let wake
  async function work() {
    for (;;) await fetch(await new Promise((resolve) => (wake = resolve)))
  }
  function send() {
    if (!wake) void work()
    wake('/a')
    return EMPTY
  }

  for (let turn = 0; turn < 2; turn++)
    expect((await simulateAsync(emitting(send, { network: { '* *': {} } }))).requests).toHaveLength(
      1,
    )
})

describe('a stand-in behaves as the real thing', () => {
  test('a date is a Date', async () => {
    class Stamp extends Date {}
    const look = () =>
      of([
        new Date().constructor === Date,
        new Date() instanceof Date,
        new Stamp(5).constructor === Stamp,
      ])

    expect(await resultOf(look)).toEqual([true, true, true])
  })

  test("a timer's handle", () => {
    const fired = []
    const usual = setTimeout(() => {})
    clearTimeout(usual)
    const work = () => {
      const handle = setTimeout(() => fired.push(Date.now()), 100)
      clearTimeout(Number(setTimeout(() => fired.push('cleared'), 10)))
      for (const at of [60, 200]) setTimeout(() => handle.refresh?.(), at)
      return of([typeof handle, handle.unref?.().hasRef()])
    }

    expectActions(simulate(emitting(work)), [[0, pong([typeof usual, usual.unref?.().hasRef()])]])
    expect(fired).toEqual(typeof usual === 'number' ? [100] : [160, 300])
  })

  test('a delay that overflows 32 bits fires at once', () => {
    expectActions(simulate(emitting(() => timer(30 * 86_400_000))), [[0, pong(0)]])
    expectActions(simulate(emitting(() => timer(2 ** 31 - 1))), [[2 ** 31 - 1, pong(0)]])
  })

  test.each([
    ['queueMicrotask', (callback) => queueMicrotask(callback)],
    ['process.nextTick', (callback) => process.nextTick(callback)],
  ])('%s runs under fake timers', async (_name, queue) => {
    // Jest's modern timers fake both unasked.
    vi.useFakeTimers(...('stubGlobal' in vi ? [{ toFake: ['queueMicrotask'] }] : []))

    expect(await resultOf(() => new Promise((resolve) => queue(() => resolve('ran'))))).toBe('ran')
  })

  test('a microtask runs in a synchronous run too, ahead of the timers', () => {
    const order = []
    simulate(
      emitting(
        () => (
          setTimeout(() => order.push('timer')),
          queueMicrotask(() => order.push('microtask')),
          EMPTY
        ),
      ),
    )

    expect(order).toEqual(['microtask', 'timer'])
  })

  test('a Request takes a relative URL, a form and a signal', async () => {
    const network = { 'POST /api/a': ({ body }) => ({ body }) }
    async function send(controller = new AbortController()) {
      const init = {
        method: 'POST',
        body: new URLSearchParams({ town: 'Łódź' }),
        signal: controller.signal,
      }
      const request = new Request('/api/a', { ...init, headers: new Headers({ 'x-a': 'b' }) })
      const response = await fetch(request.clone())
      controller.abort()
      return [response instanceof Response, await fetch(request).catch(({ name }) => name)]
    }
    const run = await simulateAsync(emitting(send, { network }))

    expect(run.requests).toMatchObject([{ body: { town: 'Łódź' } }])
    expectActions(run, [[100, pong([true, 'AbortError'])]])
  })

  test('XHR refuses a header outside Latin-1', () => {
    const send = () => ajax.getJSON('/a', { 'x-town': 'Łódź' })
    const run = simulate(
      emitting(
        () =>
          of(1).pipe(
            mergeMap(send),
            catchError(() => of('refused')),
          ),
        { network: { '* *': {} } },
      ),
    )

    expect([run.requests, run.actions[0].action]).toEqual([[], pong('refused')])
  })
})

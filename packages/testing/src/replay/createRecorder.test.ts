import { ofType } from 'redux-observable'
import { BehaviorSubject, from, merge, of, Subject, throwError, timer } from 'rxjs'
import { fromFetch } from 'rxjs/fetch'
import { catchError, filter, map, mergeMap, switchMap, withLatestFrom } from 'rxjs/operators'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { recordApp, runSaved } from '../../test/recording.ts'
import { createRecorder } from '../recorder.ts'

const typed = (payload) => ({ type: 'typed', payload })
const reducer = (state = { text: '', result: null }, { type, payload }) => {
  if (type === 'typed') return { ...state, text: payload }
  return type === 'found' ? { ...state, result: payload } : state
}
const searchWith =
  (flatten) =>
  (action$, _state$, { api }) =>
    action$.pipe(
      ofType('typed'),
      flatten(({ payload }) =>
        timer(300).pipe(
          switchMap(() => from(api.search(payload))),
          catchError((error) => of(`${error.name} ${error.status}`)),
        ),
      ),
      map((payload) => ({ type: 'found', payload })),
    )
const epic = searchWith(switchMap)
/** Short queries are slow. */
const api = {
  search: (query) => timer(query.length < 4 ? 900 : 100).pipe(map(() => `results for ${query}`)),
}

const record = (script, { recorded = epic, ...app }: any = {}) =>
  recordApp(script, { epic: recorded, reducer, dependencies: { api }, ...app })
const runFile = (file, subject = epic) => runSaved(file, { epic: subject, reducer })

const overtaken = [100, typed('app'), 500, typed('apple'), 2000]

beforeEach(() => void vi.useFakeTimers({ now: 1_000_000 }))
afterEach(() => void vi.useRealTimers())

describe('a saved test', () => {
  test('reads as a scenario', async () => {
    expect((await record(overtaken)).file).toMatchInlineSnapshot(`
      "import { expectEmitted, expectReplayed, replay, simulate, type RecordedDependencies } from "@epickit/testing"
      import { expect, test } from "vitest"


      const recorded: RecordedDependencies = {
        "api.search": {
          calls: [
            {
              args: ["app"],
              at: 400,
              returns: "observable",
              replies: [],
              outcome: "cancelled",
              endedAfterMs: 200,
            },
            {
              args: ["apple"],
              at: 900,
              returns: "observable",
              replies: [[100, "results for apple"]],
              outcome: "answered",
              endedAfterMs: 101,
            },
          ],
        },
      }

      test("does what it did when it was recorded", () => {
        const run = simulate({
          epic,
          reducer,
          preloadedState: { text: "", result: null },
          dependencies: replay(recorded),
          input: [[100, { type: "typed", payload: "app" }], [600, { type: "typed", payload: "apple" }]],
          startDate: 1000000,
          randomSeed: 0,
          untilMs: 2600,
        })

        expectReplayed(run, recorded)
        expectEmitted(run, { found: 1 })
        expect(run.state["text"]).toEqual("apple")
        expect(run.state["result"]).toEqual("results for apple")
      })
      "
    `)
  })

  test('passes against the epic that was recorded, and fails against a broken one', async () => {
    const { file } = await record(overtaken)

    expect(await runFile(file)).toBe('passed')
    await expect(runFile(file, searchWith(mergeMap))).rejects.toThrow(
      'a call to api.search("app"), made at 400 ms, is pending, but was cancelled',
    )
  })

  test('fails if a request is added or dropped, or the state differs', async () => {
    const { file } = await record(overtaken)
    const shouting = (action$, ...rest) =>
      epic(
        action$.pipe(map(({ type, payload }) => ({ type, payload: payload.toUpperCase() }))),
        ...rest,
      )
    const garbling = (...args) => epic(...args).pipe(map((action) => ({ ...action, payload: '?' })))

    await expect(runFile(file, shouting)).rejects.toThrow(
      /"APP".* was not in the recording[^]*"app".* is missing/,
    )
    await expect(runFile(file, garbling)).rejects.toThrow("expected '?'")
  })

  test('replays promises, with simulateAsync', async () => {
    const search = (query) => new Promise((resolve) => setTimeout(resolve, 100, query))
    const { file } = await record(overtaken, { dependencies: { api: { search } } })

    expect(file).toContain('await simulateAsync(')
    expect(await runFile(file)).toBe('passed')
  })

  test('replays errors with their fields', async () => {
    const search = () => throwError(() => Object.assign(new RangeError('down'), { status: 503 }))
    const { file } = await record([typed('app'), 400], { dependencies: { api: { search } } })

    expect(file).toContain('toEqual("RangeError 503")')
    expect(await runFile(file)).toBe('passed')
  })

  test('replays streams, plain functions and data', async () => {
    const unit$ = new BehaviorSubject('kg')
    const recorded = (action$, _state$, { unit$, config, random }) =>
      action$.pipe(
        ofType('typed'),
        withLatestFrom(unit$),
        map(([, unit]) => ({ type: 'found', payload: [unit, config.size, random()] })),
      )
    const { file } = await record([typed('a'), () => unit$.next('lb'), typed('b')], {
      recorded,
      dependencies: { unit$, config: { size: 3 }, random: Math.random },
    })

    expect(file).toContain('toEqual(["lb", 3, 0.')
    expect(await runFile(file, recorded)).toBe('passed')
  })

  test('keeps an input behind the reply that came just before it', async () => {
    const { file } = await record([typed('apple'), 400, typed('')])

    expect(await runFile(file)).toBe('passed')
  })

  test('keeps typed text inside its strings', async () => {
    const { file } = await record([
      typed('"); throw 1; ("` ${x} */ \n\u0040vitest-environment x'),
      500,
    ])

    expect(await runFile(file)).toBe('passed')
  })
})

describe('a request that went straight to the network', () => {
  const json = (body, init?) => new Response(JSON.stringify(body), init)
  const fetchingWith =
    (flatten, toArgs: any = (query) => [`/search?q=${query}`]) =>
    (action$) =>
      action$.pipe(
        ofType('typed'),
        flatten(({ payload }) => {
          const [url, init] = toArgs(payload)
          return fromFetch(url, { ...init, selector: (response) => response.json() }).pipe(
            catchError(() => of('offline')),
          )
        }),
        map((payload) => ({ type: 'found', payload })),
      )
  const recorded = fetchingWith(switchMap)

  function serve(answer: any = (url) => json([url])) {
    vi.stubGlobal('fetch', async (url) => {
      await new Promise((resolve) => setTimeout(resolve, String(url).endsWith('app') ? 900 : 100))
      return answer(url)
    })
  }
  async function recordServed(script, options, answer?) {
    serve(answer)
    const result = await record(script, options)
    vi.unstubAllGlobals()
    return result
  }

  test('is replayed, and catches an epic that no longer cancels or asks for something else', async () => {
    const { file } = await recordServed(overtaken, { recorded })
    const asking = fetchingWith(switchMap, (query) => [`/search?text=${query}`])

    expect(await runFile(file, recorded)).toBe('passed')
    await expect(runFile(file, fetchingWith(mergeMap))).rejects.toThrow(
      'GET /search?q=app, sent at 100 ms, is pending, but was cancelled',
    )
    await expect(runFile(file, asking)).rejects.toThrow(
      /text=app.* was not in[^]*q=app.* is missing/,
    )
  })

  test.each([
    ['a refusal', () => json('Busy', { status: 503 }), 'Busy'],
    ['a dropped connection', () => Promise.reject(new TypeError('Failed to fetch')), 'offline'],
  ])('replays %s', async (_what, answer, result) => {
    const { file } = await recordServed([typed('a'), 500], { recorded }, answer)

    expect(file).toContain(`toEqual("${result}")`)
    expect(await runFile(file, recorded)).toBe('passed')
  })

  test.each([
    ['a query', ['/in?user=ada&access_token=hunter%202!']],
    ['a URL', ['https://ada:hunter@example.test/in']],
    ['a form', ['/in', { method: 'POST', body: new URLSearchParams({ password: 'hunter 2!' }) }]],
    ['JSON', ['/in', { method: 'POST', body: JSON.stringify({ password: 'hunter"2' }) }]],
    ['a header', ['/in/hunter22', { headers: { Authorization: 'Bearer hunter22' } }]],
  ])('loses a secret in %s, and still replays', async (_where, args) => {
    const recorded = fetchingWith(switchMap, () => args)
    const answer = () => json({ token: 'hunter3' }, { headers: { 'x-csrf-token': 'hunter4' } })
    const { file } = await recordServed([typed('a'), 500], { recorded }, answer)

    expect(file).not.toContain('hunter')
    expect(await runFile(file, recorded)).toBe('passed')
  })

  test('replays with the clock in its URL and the state, and an error object in the state', async () => {
    vi.setSystemTime(1_700_000_000_000)
    const recorded = (action$) =>
      action$.pipe(
        ofType('typed'),
        mergeMap(() => fetch(`/a?_=${Date.now()}`).catch((error) => error)),
        map((error) => ({ type: 'found', payload: { error, at: Date.now(), on: new Date() } })),
      )
    const dropped = () => Promise.reject(new TypeError('NetworkError, as Firefox says'))
    // Inputs in one millisecond are replayed a millisecond apart.
    const script = [{ type: 'first' }, { type: 'second' }, typed('a'), 500]
    const { file } = await recordServed(script, { recorded }, dropped)

    expect(await runFile(file, recorded)).toBe('passed')
  })

  test('replays a method that fetch does not put in capitals', async () => {
    const recorded = fetchingWith(switchMap, () => ['/a', { method: 'patch' }])
    const { file } = await recordServed([typed('a'), 500], { recorded })

    expect(await runFile(file, recorded)).toBe('passed')
  })

  test("keeps a Request's body", async () => {
    const init = { method: 'PUT', body: '{"n":1}', headers: { 'content-type': 'application/json' } }
    const script = [() => void fetch(new Request('http://localhost/a', init)), 500]
    const { recorder } = await recordServed(script, {})

    expect(recorder.toRecording().requests).toMatchObject([{ method: 'PUT', body: { n: 1 } }])
  })

  test("is not expected if it was not the epic's, nor kept if a dependency or `ignore` covers it", async () => {
    const search = (query) => fetch(`/inner?q=${query}`).then((response) => response.json())
    const script = [() => void fetch('/avatar'), () => void fetch('/beacon'), typed('a'), 600]
    const options = { dependencies: { api: { search } }, options: { ignore: /beacon/ } }
    const { recorder, file } = await recordServed(script, options)

    expect(recorder.toRecording().requests).toMatchObject([{ url: '/avatar', isOptional: true }])
    expect(await runFile(file)).toBe('passed')
  })
})

test('a file for Jest has no types, and imports nothing from Vitest', async () => {
  const { recorder } = await record(overtaken)

  expect(recorder.toTest({ imports: '', runner: 'jest' })).not.toMatch(/vitest|RecordedDep/)
  expect(recorder.toTest({ imports: '', runner: 'jest', language: 'ts' })).toContain('RecordedDep')
})

test("an action that a middleware copies is still the epic's, and a thunk's are inputs", async () => {
  const stamp = () => (next) => (action) => next({ ...action, meta: 'stamped' })
  const thunk = (store) => (next) => (action) =>
    action.type ? next(action) : action(store.dispatch)
  const recorded = (action$) =>
    action$.pipe(
      ofType('typed'),
      mergeMap(() => of({ type: 'noted' }, (dispatch) => dispatch({ type: 'found', payload: 1 }))),
    )
  const { recorder, file } = await record([typed('a'), 5], { recorded, before: [thunk, stamp] })

  expect(recorder.toRecording().input.map(([, { type }]) => type)).toEqual(['typed', 'found'])
  expect(await runFile(file, recorded)).toBe('passed')
})

test('a replay shows the history as it was, however often and by however many it is read', async () => {
  const change$ = new Subject<void>()
  let url = '/'
  const reading =
    (reads, listeners) =>
    (_action$, _state$, { history }) =>
      merge(...Array(listeners).fill(history.change$)).pipe(
        filter((_, index) => index % listeners === 0),
        map(() => ({
          type: 'found',
          payload: Array.from({ length: reads }, () => history.current()).pop(),
        })),
      )
  const go = (to) => () => change$.next(void (url = to))
  const { file } = await record([10, go('/a'), 500, go('/b'), 10], {
    recorded: reading(2, 1),
    dependencies: { history: { change$, current: () => url } },
  })

  expect(file).toContain('toEqual("/b")')
  expect(await runFile(file, reading(1, 1))).toBe('passed')
  expect(await runFile(file, reading(3, 3))).toBe('passed')
})

describe('secrets', () => {
  test.each([
    ['a property', typed({ user: 'ada', password: 'hunter2!' })],
    ['a header', typed({ headers: { Cookie: ['sid=hunter2!'] } })],
    ['an action', { type: 'passwordTyped', payload: 'hunter2!' }],
    ['a name of your own', typed({ pin: 'hunter2!' })],
  ])('in %s are left out, wherever else they went', async (_where, action) => {
    const search = (query) => timer(5).pipe(map(() => `no match for ${JSON.stringify(query)}`))
    const { file } = await record([action, 500, typed('hunter2!'), 500], {
      dependencies: { api: { search } },
      options: { secrets: /^pin$/ },
    })

    expect(file).not.toContain('hunter2')
    expect(await runFile(file)).toBe('passed')
  })

  test('from a dependency are left out, and the recording still replays', async () => {
    const recorded = (action$, _state$, { getToken }) =>
      action$.pipe(
        ofType('typed'),
        switchMap(() => getToken()),
        map((payload) => ({ type: 'found', payload })),
      )
    const { file } = await record([typed('a'), 50], {
      recorded,
      dependencies: { getToken: () => of('answered') },
    })

    expect(file).toContain('toEqual(expect.any(String))')
    expect(await runFile(file, recorded)).toBe('passed')
  })
})

test('events tell of each action, with the state around it, and of each call twice', async () => {
  const { events } = await record([10, typed('apple'), 400])

  expect(events).toMatchObject([
    { at: 10, from: 'input', before: { text: '' }, after: { text: 'apple' } },
    'pending',
    { at: 410, from: 'epic', before: { result: null }, after: { result: 'results for apple' } },
    'answered',
  ])
})

test('a full recording keeps its beginning, and still replays', async () => {
  const script = ['aaaa', 'bbbb', 'cccc'].flatMap((text) => [typed(text), 500])
  const { recorder, file, events } = await record(script, { options: { maxEvents: 4 } })

  expect([recorder.isFull(), events.length]).toEqual([true, 12])
  expect(file).not.toContain('cccc')
  expect(await runFile(file)).toBe('passed')
})

test('restart begins again from the present state', async () => {
  const { recorder } = await record([
    typed('first'),
    500,
    (it) => it.restart(),
    20,
    typed('second'),
  ])

  expect(recorder.toRecording()).toMatchObject({
    preloadedState: { result: 'results for first' },
    input: [[20, typed('second')]],
  })
})

test('it says so if nothing is recorded', () => {
  expect(() => createRecorder().toTest({ imports: '' })).toThrow('Nothing is recorded yet')
})

import '@epickit/testing/vitest'
import { simulateAsync } from '@epickit/testing'
import { EMPTY, of, throwError } from 'rxjs'
import { describe, expect, test } from 'vitest'
import { httpError, inTurn, requests, starts } from '../../test/fixtures.ts'
import { actions, makeSearch, pageFor, runSearch, selectors } from '../../test/searchFixture.ts'

// The three factories share this code. A search with no debounce is the simplest way to it.
const { queryChanged, cleared } = actions
const { selectStatus, selectError } = selectors
const ask = (api, options = {}, more = {}) =>
  runSearch([[0, queryChanged('apple')]], { api, options: { debounceMs: 0, ...options }, ...more })
const failWith = (error) => () => throwError(() => error)

describe('the signal', () => {
  function watchSignal(marbles, input = [], options = {}) {
    const seen = []
    const fetchPage = (request, { signal, dependencies }) => {
      signal.addEventListener('abort', () => seen.push(Date.now()))
      return dependencies.api(request)
    }
    const api = (cold, request) => cold(marbles, { r: pageFor(request) }, httpError(400))
    const run = runSearch([[0, queryChanged('apple')], ...input], {
      api,
      options: { fetchPage, ...options },
    })
    return { abortedAt: seen, run }
  }

  test('is aborted by cancelling, which leaves no timer and is no failure', () => {
    const { abortedAt, run } = watchSignal('-', [[400, cleared()]])

    expect(abortedAt).toEqual([400])
    expect(run.endedAt).toBe(400)
    expect(run).toEmitActions([], { only: [actions.failed, actions.retrying] })
  })

  test('is aborted by the timeout', () => {
    const { abortedAt, run } = watchSignal('-', [], { retry: false })

    expect(abortedAt).toEqual([10_300])
    expect(selectError(run.state)).toEqual({
      kind: 'timeout',
      message: 'Timed out after 10000 ms.',
    })
  })

  test.each(['-r', '-(r|)', '-#'])('is left alone by the reply %s', (marbles) => {
    expect(watchSignal(marbles).abortedAt).toEqual([])
  })
})

test('the context has the state as of each attempt', () => {
  const texts = []
  const fetchPage = (_request, { state }) => {
    texts.push(state.search.text)
    throw new Error('down')
  }
  runSearch(
    [
      [0, queryChanged('apple')],
      [500, queryChanged('apple ')],
    ],
    { options: { fetchPage, retry: { count: 1 } } },
  )

  expect(texts).toEqual(['apple', 'apple '])
})

test('only the first value is the answer', () => {
  const run = ask(() => of(pageFor({ query: 'first' }), pageFor({ query: 'second' })))

  expect(selectors.selectItems(run.state)).toEqual([{ id: 'first' }])
})

test('a promise serves as well as an Observable', async () => {
  const search = makeSearch()
  const run = await simulateAsync({
    epic: search.epic,
    reducer: { search: search.reducer },
    dependencies: {
      api: (request) => new Promise((resolve) => setTimeout(resolve, 200, pageFor(request))),
    },
    input: [[0, queryChanged('apple')]],
  })

  expect(run).toHaveStates(selectStatus, [
    [0, 'idle'],
    [0, 'loading'],
    [500, 'success'],
  ])
})

test.each([
  [
    'throws',
    () => {
      throw new Error('boom')
    },
    'boom',
  ],
  ['errors', failWith(new Error('boom')), 'boom'],
  ['completes with no value', () => EMPTY, 'The request completed without a value.'],
])(
  'a request function that %s fails its request, and the epic lives on',
  (_how, broken, message) => {
    const reply = inTurn(broken, () => of({ items: [] }))
    const run = runSearch(
      [
        [0, queryChanged('app')],
        [1000, queryChanged('apple')],
      ],
      { api: () => reply()(), options: { retry: false } },
    )

    expect(selectError(run.stateAt(300))).toEqual({ kind: 'unknown', message })
    expect(selectStatus(run.state)).toBe('empty')
  },
)

describe('retries', () => {
  test('are announced, and are two by default', () => {
    const run = ask(failWith(httpError(503)))

    const request = { query: 'apple', filters: {} }
    const error = { kind: 'http', status: 503, message: 'HTTP 503' }
    expect(run).toEmitActions([
      [0, actions.sent({ request })],
      [0, actions.retrying({ request, error, waitMs: 1000 })],
      [1000, actions.retrying({ request, error, waitMs: 2000 })],
      [3000, actions.failed({ request, error })],
    ])
    expect(selectStatus(run.stateAt(2999))).toBe('loading')
  })

  test('double their wait up to maxMs', () => {
    const run = ask(failWith(httpError(500)), { retry: { count: 4, baseMs: 100, maxMs: 500 } })

    expect(starts(run)).toEqual([0, 100, 300, 700, 1200])
  })

  test.each([
    [0, 500],
    [0.5, 750],
  ])('with random() at %d, wait %i ms', (random, waitMs) => {
    const dependencies = { api: failWith(httpError(500)), environment: { random: () => random } }

    expect(starts(ask(undefined, { retry: { count: 1 } }, { dependencies }))).toEqual([0, waitMs])
  })

  test.each([
    [200, 1000],
    [45_000, 45_000],
    [60_000, 60_000],
  ])('asked to wait %i ms, wait %i', (retryAfterMs, waitMs) => {
    const run = ask(failWith(httpError(429, { retryAfterMs })), { retry: { count: 1 } })

    expect(starts(run)).toEqual([0, waitMs])
  })

  test('asked to wait over a minute, fail at once and say for how long', () => {
    const run = ask(failWith(httpError(429, { retryAfterMs: 60_001 })))

    expect([selectError(run.state).retryAfterMs, run.endedAt]).toEqual([60_001, 0])
  })

  test('follow retry.when in place of the usual rule', () => {
    const options = { retry: { when: ({ status }) => status === 404 } }

    expect(starts(ask(failWith(httpError(404)), options))).toHaveLength(3)
    expect(starts(ask(failWith(httpError(503)), options))).toHaveLength(1)
  })

  test("follow the app's own toFailure, or the usual one where that gives nothing", () => {
    const failure = { kind: 'http', status: 403, message: 'Denied.' }
    const toFailure = (error) => (error === 'denied' ? failure : undefined)
    const run = ask(failWith('denied'), { toFailure })

    expect([selectError(run.state), starts(run)]).toEqual([failure, [0]])
    expect(selectError(ask(failWith('other'), { toFailure }).state).message).toBe('other')
  })

  test.each([{ toFailure: () => JSON.parse('{') }, { retry: { when: () => JSON.parse('{') } }])(
    'end in a failure if %o throws',
    (options) => {
      expect(selectError(ask(failWith(httpError(503)), options).state).kind).toBe('parse')
    },
  )

  test.each([
    [{ permanent: true }, 1],
    [httpError(304), 1],
    [httpError(400), 1],
    [httpError(404), 1],
    [httpError(499), 1],
    [{ kind: 'parse' }, 1],
    [httpError(408), 3],
    [httpError(429), 3],
    [httpError(500), 3],
    [{ kind: 'network' }, 3],
  ])('%o is attempted %i times', (error, attempts) => {
    expect(starts(ask(failWith(error)))).toHaveLength(attempts)
  })

  test('each get the whole timeout', () => {
    const run = ask((cold) => cold('-'), { timeoutMs: 50, retry: { count: 1 } })

    expect(requests(run)).toEqual([
      [0, 50, 'cancelled'],
      [1050, 1100, 'cancelled'],
    ])
  })

  test('stop when cancelled in the wait', () => {
    const run = runSearch(
      [
        [0, queryChanged('apple')],
        [500, cleared()],
      ],
      { api: failWith(httpError(500)) },
    )

    expect([starts(run), run.endedAt]).toEqual([[300], 500])
  })

  test('can go on for thousands of attempts', () => {
    const run = ask(failWith(httpError(500)), { retry: { count: 3000, baseMs: 0 } })

    expect([starts(run).length, run.endedAt]).toEqual([3001, 0])
  })
})

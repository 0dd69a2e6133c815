import { ofType } from 'redux-observable'
import { defer, EMPTY, of } from 'rxjs'
import { ajax } from 'rxjs/ajax'
import { catchError, map, mergeMap, switchMap } from 'rxjs/operators'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { failureOf, globals, ping, pong, reducer, text } from '../../test/fixtures.ts'
import { drawRun, expectActions, explore, simulate, simulateAsync } from '../index.ts'

const calling = (send, more = {}, flatten = switchMap) => ({
  epic: (action$) =>
    action$.pipe(
      ofType('ping'),
      flatten(({ payload }) =>
        defer(() => send(payload)).pipe(catchError((error) => of(`${error.name} ${error.status}`))),
      ),
      map((value) => pong(value)),
    ),
  reducer,
  input: [[0, ping(1)]],
  ...more,
})
const viaXhr = (id) => ajax.getJSON(`/items/${id}`)
const viaFetch = (id) => fetch(`/items/${id}`).then((response) => response.json())
const network = { 'GET /items/:id': ({ params }) => ({ body: { id: params.id } }) }
const twoPings = [
  [0, ping(1)],
  [50, ping(2)],
]

describe('a route', () => {
  test('answers XHR in a synchronous run, and an aborted request is cancelled', () => {
    const run = simulate(calling(viaXhr, { network, input: twoPings }))

    expectActions(run, [[150, pong({ id: '2' })]])
    expect(run.requests).toEqual([
      { method: 'GET', url: '/items/1', startedAt: 0, endedAt: 50, outcome: 'cancelled' },
      { method: 'GET', url: '/items/2', startedAt: 50, endedAt: 150, outcome: 'answered' },
    ])
    expect(drawRun(run)).toBe(
      text(`
        ms              0  50  150
        > ping          o--o--------
          GET /items/1  [==x
          GET /items/2     [===]
        < pong          -------o----
      `),
    )
  })

  test('answers fetch, when the replies say', async () => {
    const replies = [{ afterMs: 500 }, { afterMs: 10 }]
    const run = await simulateAsync(
      calling(viaFetch, { network, replies, input: twoPings }, mergeMap),
    )

    expectActions(run, [
      [60, pong({ id: '2' })],
      [500, pong({ id: '1' })],
    ])
  })

  test('is given the request, under any origin, with its body parsed', async () => {
    const handler = vi.fn(() => ({ status: 201 }))
    const url = 'https://api.example.com/shops/a%20b/items/?sort=name'
    const init = { method: 'post', headers: { 'X-Key': 'k' }, body: '{"n":1}' }
    const run = await simulateAsync(
      calling(() => fetch(url, init).then(({ status }) => status), {
        network: { 'GET /shops/:shop/items': {}, 'POST /shops/:shop/items': handler },
      }),
    )

    expectActions(run, [[100, pong(201)]])
    expect(handler.mock.calls).toMatchObject([
      [
        {
          url,
          params: { shop: 'a b' },
          query: { sort: 'name' },
          headers: { 'x-key': 'k' },
          body: { n: 1 },
        },
      ],
    ])
    expect(run.requests[0].body).toEqual({ n: 1 })
  })

  test.each([
    ['* /*', true],
    ['* *', true],
    ['GET /items/*', true],
    ['GET /*/1', true],
    ['GET /items', false],
    ['GET /items/1/:more', false],
    ['GET /i.ems/1', false],
    ['PUT /items/1', false],
    ['GET https://elsewhere.test/items/1', false],
  ])('%s matches GET /items/1: %s', (route, matches) => {
    const routes = {
      [route]: { body: { matches: true } },
      '* /items/:id': { body: { matches: false } },
    }

    expectActions(simulate(calling(viaXhr, { network: routes })), [[100, pong({ matches })]])
  })

  test.each([
    [{}, 100, 'answered', null],
    [{ mayFail: true }, 100, 'failed', 'AjaxError 0'],
    [{ mayFail: true, failure: { status: 503 } }, 100, 'failed', 'AjaxError 503'],
    [{ status: 404 }, 100, 'failed', 'AjaxError 404'],
    [{ networkError: true, afterMs: 7 }, 7, 'failed', 'AjaxError 0'],
  ])('that says %j ends at %i ms as %s, when replies fail', (answer, at, outcome, value) => {
    const replies = [{ afterMs: 100, fails: true }]
    const run = simulate(calling(viaXhr, { network: { '* *': answer }, replies }))

    expectActions(run, [[at, pong(value)]])
    expect(run.requests[0].outcome).toBe(outcome)
  })

  test('may redirect, and another origin is not sent the authorization', () => {
    const routes = {
      'GET /items/1': { status: 302, headers: { Location: 'https://cdn.example/1' } },
      'GET https://cdn.example/1': ({ headers }) => ({ body: [headers.authorization, headers.a] }),
    }
    const send = () => ajax.getJSON('/items/1', { authorization: 'secret', a: 'b' })
    const input = [
      [0, ping()],
      [150, ping()],
    ]
    const run = simulate(calling(send, { network: routes, input }))

    expectActions(run, [[350, pong([null, 'b'])]])
    expect(run.requests.map(({ outcome }) => outcome)).toEqual([
      'answered',
      'cancelled',
      'answered',
      'answered',
    ])
  })

  test('may never answer', () => {
    const run = simulate(calling(viaXhr, { network: { '* *': { afterMs: Infinity } } }))

    expect([run.requests[0].outcome, run.endedAt]).toEqual(['pending', 0])
  })

  test('is made anew for each run by a function, and explored', () => {
    function counting() {
      let count = 0
      return { 'GET /items/:id': () => ({ body: ++count }) }
    }
    const error = failureOf(() =>
      explore({
        ...calling(viaXhr, { network: counting, input: undefined }, mergeMap),
        reducer: (last = 0, { type, payload }) => (type === 'pong' ? payload : last),
        actions: [ping(1)],
        settled: (last, run) => last === run.requests.length,
        seed: 1,
      }),
    )

    expect(error.input).toHaveLength(2)
  })

  test.each([
    [{ '/items': {} }, 'A route must be a method and a path'],
    [{ 'GET /items?a=1': {} }, 'with no query'],
    [[], 'network must be a table of routes'],
    [
      { '* *': () => ({ id: 1 }) },
      'the route "* *" threw TypeError: Its answer must be an object such as',
    ],
    [{ '* *': () => Promise.resolve({}) }, 'and no promise'],
    [{ '* *': { status: 42 } }, 'status must be from 200 to 599'],
    [{ '* *': { afterMs: -1 } }, 'afterMs must be'],
  ])('that is wrong is refused: %#', (routes, message) => {
    const before = globals()

    expect(() => simulate(calling(viaXhr, { network: routes }))).toThrow(message)
    expect(globals()).toEqual(before)
  })
})

describe('what no route answers', () => {
  test('fails the run and prints the route to add, though the epic catches errors', () => {
    const error = failureOf(() => simulate(calling(() => ajax.delete('/items/1?hard=1'))))

    expect(error.kind).toBe('network')
    expect(error.message).toBe(
      text(`
        At 0 ms, no route answers DELETE /items/1?hard=1. Add one:

          network: {
            "DELETE /items/1": () => ({ body: {} }),
          }

        Last actions:
          0 ms  input  ping { payload: 1 }
      `),
    )
  })

  test.each([
    ['fetch', viaFetch, 'no route answers GET /items/1'],
    [
      'a WebSocket',
      () => (new WebSocket('ws://localhost/feed'), EMPTY),
      'a real WebSocket to ws://localhost/feed',
    ],
  ])('fails it through %s too', async (_name, send, message) => {
    await expect(simulateAsync(calling(send))).rejects.toMatchObject({
      kind: 'network',
      message: expect.stringContaining(message),
    })
  })

  describe("goes to the test's own fetch", () => {
    const original = Object.getOwnPropertyDescriptor(globalThis, 'fetch')
    afterEach(
      () =>
        void (original
          ? Object.defineProperty(globalThis, 'fetch', original)
          : delete globalThis.fetch),
    )

    test.each([
      [undefined, 'mocked'],
      [{ 'GET /items/1': { body: { id: 1 } } }, { id: 1 }],
    ])('with the routes %j', async (routes, first) => {
      globalThis.fetch = () => Promise.resolve({ json: () => 'mocked' })
      const run = await simulateAsync(
        calling(viaFetch, { network: routes, input: twoPings }, mergeMap),
      )

      expect(
        run.actions.filter(({ from }) => from === 'epic').map(({ action }) => action.payload),
      ).toEqual(routes ? ['mocked', first] : [first, 'mocked'])
    })
  })
})

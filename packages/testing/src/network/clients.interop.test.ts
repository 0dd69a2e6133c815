import { ApolloClient, gql, HttpLink, InMemoryCache } from '@apollo/client'
import { createApi, fetchBaseQuery } from '@reduxjs/toolkit/query'
import axios from 'axios'
import { dequal } from 'dequal'
import ky from 'ky'
import { delay, http, HttpResponse } from 'msw'
import { setupServer } from 'msw/node'
import { ofType } from 'redux-observable'
import { defer, map, mergeMap, of } from 'rxjs'
import { describe, expect, onTestFinished, test } from 'vitest'
import { ping, pong, reducer } from '../../test/fixtures.ts'
import { audit, expectActions, simulate, simulateAsync } from '../index.ts'

const emitting = (work, more = {}) => ({
  epic: () => defer(work).pipe(map((value) => pong(value))),
  reducer,
  ...more,
})
const network = { '* /api/items/:id': ({ params, body }) => ({ body: { id: params.id, body } }) }

test('ky takes a relative URL', async () => {
  const run = await simulateAsync(
    emitting(() => ky.put('/api/items/1', { json: [2] }).json(), { network }),
  )

  expectActions(run, [[100, pong({ id: '1', body: [2] })]])
})

test("RTK Query takes baseUrl: '/api'", async () => {
  const api = createApi({
    baseQuery: fetchBaseQuery({ baseUrl: '/api' }),
    endpoints: (build) => ({ item: build.query({ query: (id) => `items/${id}` }) }),
  })
  const scenario = {
    epic: () => of(api.endpoints.item.initiate(1)),
    reducer: { api: api.reducer },
    middleware: [thunk, api.middleware],
    untilMs: 1000,
  }
  const run = await simulateAsync({ ...scenario, network })

  expect(api.endpoints.item.select(1)(run.state).data).toEqual({ id: '1' })
  await expect(simulateAsync(scenario)).rejects.toThrow('no route answers GET')
})

function thunk({ dispatch, getState }) {
  return (next) => (action) =>
    typeof action === 'function' ? action(dispatch, getState) : next(action)
}

test("a query that is pending as one run ends does not block Apollo's client in the next", async () => {
  const client = new ApolloClient({
    link: new HttpLink({ uri: '/graphql' }),
    cache: new InMemoryCache(),
  })
  const scenario = emitting(() => client.query({ query: gql('{ me }') }).then(({ data }) => data), {
    network: { 'POST /graphql': { body: { data: { me: 'Ann' } } } },
  })

  expect((await simulateAsync({ ...scenario, untilMs: 50 })).requests).toMatchObject([
    { outcome: 'pending' },
  ])
  expectActions(await simulateAsync(scenario), [[100, pong({ me: 'Ann' })]])
})

test('dequal tells dates apart', () => {
  const compare = () => of([dequal(new Date(1), new Date(2)), dequal(new Date(1), new Date(1))])

  expectActions(simulate(emitting(compare)), [[0, pong([false, true])]])
})

// Nothing listens there, and neither library lets a request by.
const ORIGIN = 'http://127.0.0.1:59999'

function withMsw() {
  const server = setupServer(
    http.get(`${ORIGIN}/me`, async () => (await delay(30), HttpResponse.json({ name: 'Ann' }))),
  )
  server.listen({ onUnhandledRequest: 'error' })
  onTestFinished(() => server.close())
}

async function withNock() {
  const { default: nock } = await import('nock')
  if (!nock.isActive()) nock.activate()
  nock.disableNetConnect()
  nock(ORIGIN).persist().get('/me').reply(200, { name: 'Ann' })
  onTestFinished(() => void (nock.cleanAll(), nock.restore()))
}

describe.each([
  ['MSW', withMsw],
  ['nock', withNock],
])('%s', (_name, start: () => any) => {
  const viaFetch = () => fetch(`${ORIGIN}/me`).then((response) => response.json())
  const viaHttp = () => axios.get(`${ORIGIN}/me`, { proxy: false }).then(({ data }) => data)
  const payloads = ({ actions }) => actions.map(({ action }) => action.payload)

  test.each([
    ['fetch', viaFetch],
    ['node:http', viaHttp],
  ])('answers %s, in a run and in an audit', async (_how, send) => {
    await start()
    const epic = (action$) => action$.pipe(ofType('ping'), mergeMap(send), map(pong))

    expect(payloads(await simulateAsync(emitting(send)))).toEqual([{ name: 'Ann' }])
    expect(
      (await audit({ epic, reducer, actions: [ping()], runs: 3, maxActions: 1 })).coverage.emitted,
    ).toEqual(['pong'])
  })

  test('answers what the routes do not', async () => {
    await start()
    const both = () => Promise.all([viaFetch(), fetch('/api/items/1').then((it) => it.json())])

    expect(payloads(await simulateAsync(emitting(both, { network })))).toEqual([
      [{ name: 'Ann' }, { id: '1' }],
    ])
  })
})

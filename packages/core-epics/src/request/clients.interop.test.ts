import { ApolloClient, gql, HttpLink, InMemoryCache } from '@apollo/client'
import { fetchBaseQuery } from '@reduxjs/toolkit/query'
import axios from 'axios'
import { request } from 'graphql-request'
import ky from 'ky'
import superagent from 'superagent'
import { describe, expect, test } from 'vitest'
import { openStore } from '../../test/openStore.ts'
import { serve } from '../../test/serve.ts'
import { createPoller, fetchJson } from '../index.ts'

const QUERY = 'query Me($token: String) { me(token: $token) }'
const variables = { token: 'secret' }
const JSON_TYPE = { 'content-type': 'application/json' }

const apollo = (uri) =>
  new ApolloClient({ link: new HttpLink({ uri }), cache: new InMemoryCache() }).query({
    query: gql(QUERY),
    variables,
  })
const graphqlRequest = (url) => request(url, QUERY, variables)

const clients = {
  fetchJson: (url, ms) => fetchJson(url, { signal: ms && AbortSignal.timeout(ms) }),
  axios: (url, timeout) => axios.get(url, { timeout, proxy: false }),
  ky: (url, timeout) => ky(url, { retry: 0, timeout }).json(),
  superagent: (url, timeout) => superagent.get(url).timeout(timeout ?? 0),
  async fetchBaseQuery(url, timeout) {
    const api = { signal: new AbortController().signal, getState: () => ({}) }
    const { data, error } = await fetchBaseQuery({ timeout })(url, api, {})
    // eslint-disable-next-line @typescript-eslint/only-throw-error -- Its errors are plain data.
    if (error) throw error
    return data
  },
  async fetch(url, ms) {
    const response = await fetch(url, { signal: ms && AbortSignal.timeout(ms) })
    if (!response.ok) throw Object.assign(new Error('Not OK.'), { response })
    return response.json()
  },
  Apollo: apollo,
  'graphql-request': graphqlRequest,
}

/** What a poller makes of the client's first failure: its status, and the failure in the store. */
async function pollOnce(fetch) {
  const poller = createPoller({ name: 'poll', fetch, intervalMs: 1000 })
  const { store, until } = openStore({ poll: poller.reducer }, poller.epic)
  store.dispatch(poller.actions.started())
  const state = await until((state) => poller.selectors.selectPoll(state).error)
  store.dispatch(poller.actions.cleared())

  expect(JSON.stringify(state)).not.toContain('secret')
  expect(JSON.parse(JSON.stringify(state))).toEqual(state)
  return poller.selectors.selectPoll(state)
}

async function pollServer(client, handler, timeoutMs?) {
  const { url } = await serve(handler)
  return pollOnce(() => client(`${url}/me?token=secret`, timeoutMs))
}

const answer = (status, body?, headers?) => (_request, response) =>
  response.writeHead(status, { ...JSON_TYPE, ...headers }).end(JSON.stringify(body))

describe.each(Object.entries(clients))('%s', (name, client) => {
  test("a 401 ends the poll, with the server's message and body", async () => {
    const body = { message: 'Sign in.', code: 7 }

    expect(await pollServer(client, answer(401, body))).toEqual({
      status: 'failed',
      error: { kind: 'http', status: 401, message: 'Sign in.', body },
    })
  })

  test('a 304 is no failure, and the poll goes on', async () => {
    const { url } = await serve(answer(304))
    let count = 0
    const poller = createPoller({
      name: 'poll',
      fetch: () => (++count === 2 ? client(url) : Promise.resolve(count)),
      intervalMs: 0,
      until: (value) => value === 3,
    })
    const { store, until } = openStore({ poll: poller.reducer }, poller.epic)
    const polls = new Set()
    store.subscribe(() => polls.add(poller.selectors.selectPoll(store.getState())))
    store.dispatch(poller.actions.started())
    await until((state) => poller.selectors.selectPoll(state).status !== 'polling')

    expect([...polls]).toEqual([
      { status: 'polling' },
      { status: 'polling', data: 1 },
      { status: 'done', data: 3 },
    ])
  })

  test('problem+json gives its detail and its field errors', async () => {
    const body = { title: 'Invalid', detail: 'It is taken.', errors: { name: ['taken'] } }
    const type = { 'content-type': 'application/problem+json' }

    expect((await pollServer(client, answer(422, body, type))).error).toEqual({
      kind: 'http',
      status: 422,
      message: 'It is taken.',
      body,
    })
  })

  test("a gateway's page is retried, after its Retry-After", async () => {
    const headers = { 'content-type': 'text/html', 'retry-after': '7' }
    const page = (_request, response) => response.writeHead(503, headers).end('<html>')
    const { status, error } = await pollServer(client, page)

    expect([status, error.kind, error.status]).toEqual(['retrying', 'http', 503])
    // That client's error has no headers.
    expect(error.retryAfterMs).toBe(name === 'fetchBaseQuery' ? undefined : 7000)
  })

  test('a dropped connection is a network failure', async () => {
    expect(await pollServer(client, (request) => request.socket.destroy())).toMatchObject({
      status: 'retrying',
      error: { kind: 'network' },
    })
  })

  test('a body that is cut off is a network failure', async () => {
    const cutOff = (request, response) =>
      response
        .writeHead(200, { ...JSON_TYPE, 'content-length': 100 })
        .write('{"data":', () => request.socket.end())

    expect(await pollServer(client, cutOff)).toMatchObject({
      status: 'retrying',
      error: { kind: 'network' },
    })
  })
})

const allBut = (...names) => Object.entries(clients).filter(([name]) => !names.includes(name))

// axios hands such a body over as text.
test.each(allBut('axios'))('%s: a 200 that is not JSON is a parse failure', async (_, client) => {
  const broken = (_request, response) => response.writeHead(200, JSON_TYPE).end('<html>')

  expect(await pollServer(client, broken)).toMatchObject({
    status: 'failed',
    error: { kind: 'parse' },
  })
})

test.each(allBut('Apollo', 'graphql-request'))(
  '%s: its time limit is a timeout',
  async (_, client) => {
    expect((await pollServer(client, () => {}, 30)).error.kind).toBe('timeout')
  },
)

// superagent reads such a URL as one on this machine, and sends it.
test.each(allBut('superagent'))('%s: a relative URL in Node is not retried', async (_, client) => {
  expect((await pollOnce(() => client('/me?token=secret'))).status).toBe('failed')
})

describe.each(['Apollo', 'graphql-request'])('%s', (name) => {
  test.each([
    [200, 'UNAUTHENTICATED', 'failed'],
    [200, 'INTERNAL_SERVER_ERROR', 'retrying'],
    [400, 'GRAPHQL_VALIDATION_FAILED', 'failed'],
  ])('a %i with the error %s leaves the poll %s', async (httpStatus, code, status) => {
    const body = { errors: [{ message: 'No.', extensions: { code } }] }

    expect(await pollServer(clients[name], answer(httpStatus, body))).toMatchObject({
      status,
      error: { message: 'No.', body },
    })
  })
})

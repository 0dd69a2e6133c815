import { createAsyncThunk, configureStore } from '@reduxjs/toolkit'
import { createApi, fetchBaseQuery } from '@reduxjs/toolkit/query'
import { ofType } from 'redux-observable'
import { map } from 'rxjs/operators'
import { expect, test } from 'vitest'
import { ping, reducer } from '../../test/fixtures.ts'
import { audit, expectNoFindings, simulateAsync } from '../index.ts'

const network = {
  'GET /users/:id': ({ params }) => ({ body: { id: params.id } }),
  'POST /users': ({ body }) => ({ body }),
}
const onPing = (project) => (action$) =>
  action$.pipe(
    ofType('ping'),
    map(({ payload }) => project(payload)),
  )

/** Redux Toolkit's own list, with its checks for mutation and for what is not serializable. */
function defaultMiddleware() {
  let list
  configureStore({ reducer, middleware: (defaults) => (list = defaults()) })
  return list
}

const loadUser = createAsyncThunk('user', async (id: number) =>
  (await fetch(`/users/${id}`)).json(),
)
const api = createApi({
  baseQuery: fetchBaseQuery({ baseUrl: 'http://localhost' }),
  endpoints: (build) => ({
    user: build.query({ query: (id) => `users/${id}` }),
    add: build.mutation({ query: (body) => ({ url: 'users', method: 'POST', body }) }),
  }),
})
const queries = {
  epic: onPing((id) => api.endpoints.user.initiate(id)),
  reducer: { api: api.reducer },
  middleware: () => [...defaultMiddleware(), api.middleware],
  network,
}

test('createAsyncThunk works from the input and from an epic', async () => {
  const run = await simulateAsync({
    epic: onPing(loadUser),
    reducer,
    middleware: defaultMiddleware,
    network,
    input: [
      [0, loadUser(1)],
      [50, ping(2)],
    ],
  })

  expect(run.actions.filter(({ action }) => loadUser.fulfilled.match(action))).toMatchObject([
    { at: 100, action: { payload: { id: '1' } } },
    { at: 150, action: { payload: { id: '2' } } },
  ])
})

test('so does RTK Query, whose cache timers are no leak', async () => {
  const input = [
    [0, ping(1)],
    [10, api.endpoints.add.initiate({ name: 'Ann' })],
    [20, api.endpoints.user.initiate(2, { subscribe: false })],
  ]
  const run = await simulateAsync({ ...queries, input, untilMs: 1000 })

  expect(api.endpoints.user.select(1)(run.state).data).toEqual({ id: '1' })
  expect(run.requests).toMatchObject([
    { method: 'GET' },
    { body: { name: 'Ann' }, endedAt: 110 },
    { outcome: 'answered' },
  ])
})

test('an audit finds nothing in RTK Query', async () => {
  const audited = await audit({ ...queries, actions: [ping(1), ping(2)], runs: 100 })

  expectNoFindings(audited)
  expect(audited.coverage.overtaken).toBeGreaterThan(0)
})

test('but finds the race between two thunks, and names them in its test', async () => {
  const { findings } = await audit({
    epic: onPing(loadUser),
    reducer: (user = null, action) => (loadUser.fulfilled.match(action) ? action.payload : user),
    middleware: defaultMiddleware,
    network,
    actions: [() => loadUser(1), () => loadUser(2)],
    runs: 100,
  })

  expect(findings).toMatchObject([
    { kind: 'race', message: expect.stringContaining('[[0, actions[0]()], [100, actions[1]()]]') },
  ])
})

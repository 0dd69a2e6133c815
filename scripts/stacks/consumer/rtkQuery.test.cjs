/* eslint-disable @typescript-eslint/no-require-imports -- Jest takes it as it is. */
const { simulateAsync } = require('@epickit/testing')
const { getDefaultMiddleware } = require('@reduxjs/toolkit')
const { createApi, fetchBaseQuery } = require('@reduxjs/toolkit/query')
const { of } = require('rxjs')

test("RTK Query reaches the routes under Jest's jsdom", async () => {
  const api = createApi({
    baseQuery: fetchBaseQuery({ baseUrl: '/api', fetchFn: (request) => fetch(request) }),
    endpoints: (build) => ({
      save: build.mutation({ query: (body) => ({ url: 'items', method: 'POST', body }) }),
    }),
  })
  const run = await simulateAsync({
    epic: () => of(api.endpoints.save.initiate({ town: 'Łódź' })),
    reducer: { api: api.reducer },
    middleware: getDefaultMiddleware().concat(api.middleware),
    network: { 'POST /api/items': ({ body }) => ({ body }) },
  })

  expect(Object.values(run.state.api.mutations)).toMatchObject([{ data: { town: 'Łódź' } }])
})

import type { RouteRequest, Routes, Tools } from '../../src/index.ts'
import type { Endpoint, Params } from './types.ts'

export function routesOf(endpoints: Endpoint[]): Routes {
  return Object.fromEntries(
    endpoints.map(({ method, path, answer, isWrite, afterMs }) => [
      `${method} ${path}`,
      ({ params, query, body: sent }: RouteRequest) => {
        const body = answer({ ...params, ...query, ...(sent as Params) })
        return { ...(body === null ? { status: 204 } : { body }), isWrite, afterMs }
      },
    ]),
  )
}

/** The endpoints as dependencies: `api` gives Observables, and `client` promises. */
export function stubsOf(endpoints: Endpoint[], { respond, respondAsync }: Tools): unknown {
  const stubsWith = (reply: (value: unknown, options: { isWrite?: boolean }) => unknown) =>
    Object.fromEntries(
      endpoints.map(({ name, answer, isWrite }) => [
        name,
        (params: Params) => reply(answer(params), { isWrite }),
      ]),
    )
  return { api: stubsWith(respond), client: stubsWith(respondAsync) }
}

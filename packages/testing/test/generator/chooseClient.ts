import { defer, map, Observable, type ObservableInput } from 'rxjs'
import { ajax } from 'rxjs/ajax'
import type { Choices } from './createChoices.ts'
import type { Endpoint, Params } from './types.ts'

export type Client = (endpoint: Endpoint, params: Params, dependencies: any) => ObservableInput<any>

export const viaAjax: Client = (endpoint, params) =>
  ajax(requestOf(endpoint, params)).pipe(map(({ response }) => response))

const viaFetch: Client = (endpoint, params) => fetchJson(endpoint, params)

const viaAbortedFetch: Client = (endpoint, params) =>
  new Observable((subscriber) => {
    const controller = new AbortController()
    subscriber.add(() => controller.abort())
    return defer(() => fetchJson(endpoint, params, controller.signal)).subscribe(subscriber)
  })

const CLIENTS = {
  ajax: viaAjax,
  fetch: viaFetch,
  'fetch with a signal': viaAbortedFetch,
  respond: ({ name }, params, { api }) => api[name](params),
  respondAsync: ({ name }, params, { client }) => client[name](params),
} satisfies Record<string, Client>

export const chooseClient = (choices: Choices): Client => choices.from<Client>('client', CLIENTS)

export const usesStubs = (choices: Choices): boolean =>
  [CLIENTS.respond, CLIENTS.respondAsync].includes(chooseClient(choices))

async function fetchJson(endpoint: Endpoint, params: Params, signal?: AbortSignal) {
  const { url, ...init } = requestOf(endpoint, params)
  const response = await fetch(url, { ...init, signal })
  if (!response.ok) throw new Error(`HTTP ${response.status}`)
  return response.status === 204 ? null : response.json()
}

function requestOf({ method, path }: Endpoint, params: Params) {
  const { id = '', ...others } = params
  const url = path.replace(':id', id)
  const rest = url === path ? params : others
  if (Object.keys(rest).length === 0) return { method, url }
  if (method === 'GET') return { method, url: `${url}?${new URLSearchParams(rest)}` }
  const headers = { 'content-type': 'application/json' }
  return { method, url, headers, body: JSON.stringify(rest) }
}

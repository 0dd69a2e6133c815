import type { Observable } from 'rxjs'
import { firstAnswer } from './firstAnswer.ts'
import { readJson } from './readJson.ts'
import { RequestError } from './RequestError.ts'
import { toFailure } from './toFailure.ts'

type Param = string | number | boolean | null | undefined

export interface FetchJsonInit<Value = unknown> extends RequestInit {
  /** A body to send as JSON. The method then defaults to `POST`. */
  json?: unknown
  /** Added to the URL's query. An array repeats its name; `null` and `undefined` are left out. */
  params?: Record<string, Param | readonly Param[]>
  /** Checks the reply, and throws if it is wrong. What it returns is the answer. */
  parse?: (body: unknown) => Value
}

/**
 * Fetches JSON on subscription, and aborts on unsubscription. It errors with a `RequestError`.
 *
 * @example
 * fetchJson('/api/stores', { params: { q: 'lodz' }, parse: StorePage.parse })
 */
export function fetchJson<Value = unknown>(
  url: string | URL,
  init: FetchJsonInit<Value> = {},
): Observable<Value> {
  const { json, params = {}, parse, ...rest } = init

  return firstAnswer(async (unsubscribed) => {
    let isSent = false
    try {
      const signal = rest.signal ? AbortSignal.any([rest.signal, unsubscribed]) : unsubscribed
      const options = json === undefined ? rest : withJsonBody(rest, json)
      const response = fetch(withParams(String(url), params), { ...options, signal })
      isSent = true
      return await readJson(await response, parse)
    } catch (cause) {
      if (cause instanceof RequestError) throw cause
      const { kind, message } = toFailure(cause)
      const isNetwork = isSent && !rest.signal?.aborted
      throw new RequestError({ kind: isNetwork ? 'network' : kind, message }, { cause })
    }
  })
}

function withParams(url: string, params: NonNullable<FetchJsonInit['params']>): string {
  const query = new URLSearchParams()
  for (const [name, values] of Object.entries(params)) {
    for (const value of [values].flat()) if (value != null) query.append(name, String(value))
  }
  const encoded = query.toString()
  if (encoded === '') return url
  const base = url.replace(/#.*/, '')
  return base + (base.includes('?') ? '&' : '?') + encoded
}

function withJsonBody(init: RequestInit, json: unknown): RequestInit {
  const headers = new Headers(init.headers)
  if (!headers.has('content-type')) headers.set('content-type', 'application/json')
  return { ...init, method: init.method ?? 'POST', headers, body: JSON.stringify(json) }
}

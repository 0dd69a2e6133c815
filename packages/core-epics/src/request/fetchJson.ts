import type { Observable } from 'rxjs'
import { firstAnswer } from './firstAnswer.ts'
import { readJson } from './readJson.ts'
import { RequestError, type Failure } from './RequestError.ts'
import { toFailure } from './toFailure.ts'
import { withParams, type Params } from './withParams.ts'

export interface FetchJsonInit<Value = unknown> extends RequestInit {
  /** A body to send as JSON. The method then defaults to `POST`. */
  json?: unknown
  /** Added to the URL's query. An array repeats its name; `null` and `undefined` are left out. */
  params?: Params | null
  /** Checks the reply, and throws if it is wrong. What it returns is the answer. */
  parse?: (body: unknown) => Value
}

const JSON_TYPE = 'application/json'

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
  const { json, params, parse, signal, ...rest } = init

  return firstAnswer(async (unsubscribed) => {
    const controller = new AbortController()
    const hangUp = (): void => controller.abort()
    unsubscribed.addEventListener('abort', hangUp)
    signal?.addEventListener('abort', hangUp)
    if (signal?.aborted) hangUp()

    const address = withParams(String(url), params ?? {})
    let options: RequestInit | undefined
    let response: Response | undefined
    try {
      options = withJson(rest, json)
      response = await fetch(address, { ...options, signal: controller.signal })
      return await readJson(response, hangUp, parse ?? undefined)
    } catch (cause) {
      if (cause instanceof RequestError) throw cause
      if (signal?.aborted) throw new RequestError(toFailure(signal.reason ?? cause), { cause })
      const { kind, message, permanent } = toFailure(cause)
      const wasSent = !permanent && (response || kind === 'network' || isSendable(address, options))
      throw new RequestError(wasSent ? { kind: 'network', message } : unsent(message), { cause })
    } finally {
      signal?.removeEventListener('abort', hangUp)
    }
  })
}

function withJson(init: RequestInit, json: unknown): RequestInit {
  const headers: Record<string, string> = { accept: JSON_TYPE }
  if (json !== undefined) headers['content-type'] = JSON_TYPE
  if (init.headers) new Headers(init.headers).forEach((value, name) => (headers[name] = value))
  if (json === undefined) return { ...init, headers }
  return { ...init, method: init.method ?? 'POST', headers, body: JSON.stringify(json) }
}

/** Asked only after a rejection, since a stand-in for `fetch` may take what `Request` would not. */
function isSendable(address: string, options: RequestInit | undefined): boolean {
  try {
    return Boolean(options && (typeof Request === 'undefined' || new Request(address, options)))
  } catch {
    return false
  }
}

function unsent(reason: string): Failure {
  // The platform quotes a bad value, and that may be a token.
  const message = `The request cannot be sent. ${reason.replace(/(["'])[^]*\1/, '…')}`
  return { kind: 'unknown', message, permanent: true }
}

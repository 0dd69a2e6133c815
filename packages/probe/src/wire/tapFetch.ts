import { patch } from './patch.ts'
import { keepable, type HttpRequest, type Transfer, type Wire } from './Wire.ts'

/** Reports each `fetch`. Returns a function that undoes it. */
export function tapFetch(wire: Wire): () => void {
  return patch(globalThis, 'fetch', (fetch) => (...args: Parameters<typeof fetch>) => {
    const send = (): Promise<Response> => fetch(...args)
    const { signal, ...http } = describe(...args) ?? {}
    const transfer = 'url' in http && wire.begin(http)
    if (!transfer) return send()
    readBodyOf(args[0], http)

    const { cancel, arrive, delivered } = transfer
    const settle: Transfer['arrive'] = (...outcome) => (arrive(...outcome), delivered())

    // An abort counts only while the page waits, whether for the headers or for the body.
    function whileWaiting<Value>(promise: Promise<Value>, onValue: (value: Value) => void) {
      if (signal?.aborted) cancel()
      signal?.addEventListener('abort', cancel)
      return promise.then(
        (value) => {
          signal?.removeEventListener('abort', cancel)
          onValue(value)
          return value
        },
        (error: unknown) => {
          signal?.removeEventListener('abort', cancel)
          settle('failed')
          throw error
        },
      )
    }

    // The body is seen as the page reads it. A clone would keep a stream open that the page closes.
    const watchBody = (response: Response): Response => {
      const [readText, clone] = [response.text.bind(response), response.clone.bind(response)]
      const text = (): Promise<string> =>
        whileWaiting(readText(), (body) => settle('answered', body))
      const json = (): Promise<unknown> => text().then((body): unknown => JSON.parse(body))
      for (const [name, value] of Object.entries({ text, json, clone: () => watchBody(clone()) })) {
        Object.defineProperty(response, name, { value, configurable: true, writable: true })
      }
      return response
    }

    const sent = wire.detour()?.fetch(http, send, signal) ?? send()
    return whileWaiting(Promise.resolve(sent), (response) => {
      // A test's mock may answer with less than a `Response`.
      if (typeof response?.clone === 'function') {
        http.response = { status: response.status, headers: toRecord(response.headers) }
        watchBody(response)
      }
      settle('answered')
    })
  })
}

/** Undefined for arguments that `fetch` will refuse: it does so in its own way. */
function describe(
  input: RequestInfo | URL,
  init?: RequestInit,
): (HttpRequest & { signal?: AbortSignal }) | undefined {
  try {
    const request = typeof input === 'object' && 'url' in input ? input : undefined
    return {
      method: (init?.method ?? request?.method ?? 'GET').toUpperCase(),
      url: request?.url ?? (input as string | URL).toString(),
      headers: toRecord(new Headers(init?.headers ?? request?.headers)),
      body: keepable(init?.body),
      signal: init?.signal ?? request?.signal,
    }
  } catch {
    return undefined
  }
}

/** A `Request`, as ky sends, gives up its body only through a promise. */
function readBodyOf(input: RequestInfo | URL, http: HttpRequest): void {
  const isText = /json|urlencoded|^text/.test(http.headers['content-type'] ?? '')
  if (!isText || http.body || typeof input !== 'object' || !('clone' in input)) return
  if (input.bodyUsed || input.body?.locked) return
  input
    .clone()
    .text()
    .then(
      (body) => (http.body = keepable(body) || undefined),
      () => {},
    )
}

function toRecord(headers: Headers): Record<string, string> {
  const record: Record<string, string> = {}
  headers.forEach((value, name) => (record[name] = value))
  return record
}

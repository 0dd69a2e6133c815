import type { Wire } from './createWire.ts'
import { patch } from './patch.ts'
import type { Exchange } from './types.ts'

interface Opened {
  http: Exchange
  isAsync: boolean
  /** Set while the request is under way. */
  cancel?: () => void
}

const DONE = 4

/** Reports each `XMLHttpRequest`. Returns functions that undo it. */
export function tapXhr(wire: Wire): (() => void)[] {
  const prototype = (globalThis as Partial<typeof globalThis>).XMLHttpRequest?.prototype
  const opened = new WeakMap<XMLHttpRequest, Opened>()

  function tap<Name extends 'open' | 'setRequestHeader' | 'send' | 'abort'>(
    name: Name,
    around: (xhr: XMLHttpRequest, proceed: () => void, args: unknown[]) => void,
  ): () => void {
    return patch(
      prototype,
      name,
      (method) =>
        function (this: XMLHttpRequest, ...args: unknown[]) {
          around(this, () => void Reflect.apply(method, this, args), args)
        },
    )
  }

  function send(xhr: XMLHttpRequest, proceed: () => void, [body]: unknown[]): void {
    const request = opened.get(xhr)
    if (!request || request.cancel || xhr.readyState !== 1) return proceed()
    const { http, isAsync } = request
    if (typeof body === 'string' || body instanceof URLSearchParams) http.body = String(body)
    const progress = wire.begin(http)
    if (!progress) return proceed()

    const stopListening = (): void => {
      request.cancel = undefined
      xhr.removeEventListener('readystatechange', onChange)
    }
    // This event comes before `load`, `error` and `loadend`, in which clients hear the reply.
    const onChange = (): void => {
      if (xhr.readyState !== DONE) return
      stopListening()
      xhr.addEventListener('loadend', progress.release, { once: true })
      if (xhr.status === 0) return progress.hold('failed')
      http.response = { status: xhr.status, headers: parseHeaders(xhr.getAllResponseHeaders()) }
      progress.hold('answered', textOf(xhr))
    }
    request.cancel = () => {
      if (xhr.readyState === DONE) return
      stopListening()
      progress.cancel()
    }
    xhr.addEventListener('readystatechange', onChange)

    const detour = isAsync && wire.detour()
    if (detour) detour.xhr(http, proceed, xhr)
    else proceed()
  }

  return [
    tap('open', (xhr, proceed, [method, url, isAsync = true]) => {
      opened.get(xhr)?.cancel?.()
      const http = { method: String(method).toUpperCase(), url: String(url), headers: {} }
      opened.set(xhr, { http, isAsync: Boolean(isAsync) })
      proceed()
    }),
    tap('setRequestHeader', (xhr, proceed, [name, value]) => {
      proceed()
      const request = opened.get(xhr)
      if (request) request.http.headers[String(name).toLowerCase()] = String(value)
    }),
    tap('send', send),
    tap('abort', (xhr, proceed) => {
      opened.get(xhr)?.cancel?.()
      proceed()
    }),
  ]
}

function textOf(xhr: XMLHttpRequest): unknown {
  const response: unknown = xhr.response
  return xhr.responseType === 'json' && response !== null ? JSON.stringify(response) : response
}

function parseHeaders(text: string): Record<string, string> {
  const headers: Record<string, string> = {}
  for (const [, name, value] of text.matchAll(/^([^:\r\n]+): ?(.*)$/gm)) {
    headers[name!.toLowerCase()] = value!
  }
  return headers
}

import { patch } from './patch.ts'
import { keepable, type Detour, type HttpRequest, type Wire } from './Wire.ts'

interface Opened {
  http: HttpRequest
  isAsync: boolean
  /** Set while the request is under way. */
  cancel?: () => void
  tellDetour?: ReturnType<Detour['xhr']>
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
    http.body = keepable(body)
    const transfer = wire.begin(http)
    if (!transfer) return proceed()

    const stopListening = (): void => {
      request.cancel = undefined
      xhr.removeEventListener('readystatechange', onChange)
    }
    // This event comes before `load`, `error` and `loadend`, in which clients hear the reply.
    const onChange = (): void => {
      if (xhr.readyState !== DONE) return
      stopListening()
      xhr.addEventListener('loadend', transfer.delivered, { once: true })
      if (xhr.status === 0) return transfer.arrive('failed')
      http.response = { status: xhr.status, headers: parseHeaders(xhr.getAllResponseHeaders()) }
      transfer.arrive('answered', textOf(xhr))
    }
    request.cancel = () => {
      if (xhr.readyState === DONE) return
      stopListening()
      transfer.cancel()
    }
    xhr.addEventListener('readystatechange', onChange)

    const detour = isAsync && wire.detour()
    if (detour) request.tellDetour = detour.xhr(http, proceed, xhr)
    else proceed()
  }

  function tellDetour(xhr: XMLHttpRequest, how: 'abort' | 'open'): void {
    const tell = opened.get(xhr)?.tellDetour
    if (typeof tell === 'function') tell(how)
  }

  return [
    tap('open', (xhr, proceed, [method, url, isAsync = true]) => {
      opened.get(xhr)?.cancel?.()
      tellDetour(xhr, 'open')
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
      tellDetour(xhr, 'abort')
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

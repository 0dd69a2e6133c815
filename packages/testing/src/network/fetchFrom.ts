import { abortReason } from '../compat/domException.ts'
import { isObject } from '../compat/kinds.ts'
import { toResponse } from '../compat/toResponse.ts'
import { toHeaders } from './bodies.ts'
import type { Server } from './createServer.ts'
import type { Outgoing } from './types.ts'

/** A `fetch` whose requests go to `server`, or if it has no route for one, to the test's own `fetch`. */
export function fetchFrom(server: Server, testsOwn?: typeof fetch): typeof fetch {
  return (...args) => {
    const [input, init] = args
    const request = isObject(input) && 'url' in input ? input : undefined
    const url = request ? request.url : (input as URL | string).toString()
    const method = (init?.method ?? request?.method ?? 'GET').toUpperCase()
    if (testsOwn && !server.hasRoute(method, url)) return testsOwn(...args)

    const signal = init?.signal ?? request?.signal
    const outgoing = {
      method,
      url,
      headers: toHeaders(init?.headers ?? request?.headers),
      body: init?.body,
    }
    // Without a route, the run must fail now, and not once the body has been read.
    return request &&
      init?.body === undefined &&
      !isBodiless(method) &&
      server.hasRoute(method, url)
      ? bodyOf(request).then((body) => send(server, { ...outgoing, body }, signal))
      : send(server, outgoing, signal)
  }
}

function send(server: Server, outgoing: Outgoing, signal?: AbortSignal): Promise<Response> {
  return new Promise((resolve, reject) => {
    if (isBodiless(outgoing.method) && outgoing.body != null)
      throw new TypeError(`A ${outgoing.method} request cannot have a body.`)
    if (signal?.aborted) throw abortReason(signal)

    const cancel = server.send(outgoing, (answer) => {
      signal?.removeEventListener('abort', abort)
      if (answer) resolve(toResponse(answer))
      else reject(new TypeError('Failed to fetch'))
    })
    function abort(): void {
      cancel()
      reject(abortReason(signal!))
    }
    signal?.addEventListener('abort', abort)
  })
}

function isBodiless(method: string): boolean {
  return method === 'GET' || method === 'HEAD'
}

async function bodyOf(request: Request): Promise<unknown> {
  const type = request.headers.get('content-type') ?? ''
  if (type.startsWith('multipart/')) return request.formData()
  if (/^text|json|xml|urlencoded/.test(type)) return request.text()
  const bytes = await request.arrayBuffer()
  return bytes.byteLength > 0 ? bytes : undefined
}

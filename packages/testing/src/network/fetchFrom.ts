import { isObject } from '@epickit/probe/values/kinds.ts'
import { abortReason, endOfRun } from '../compat/domException.ts'
import { headerPairs, toHeaders } from './bodies.ts'
import type { Server } from './createServer.ts'
import { resolve } from './resolve.ts'
import { checkHeader, checkMethod, isBodiless } from './standard.ts'
import { toResponse } from './toResponse.ts'
import { IS_REPLAY, type Outgoing } from './types.ts'

/**
 * A `fetch` that goes to `server`. With no route, it goes to `outside`, which may be the test's own,
 * such as MSW's. If that turns to the real network, the run fails there.
 */
export function fetchFrom(
  server: Server,
  args: Parameters<typeof fetch>,
  outside: typeof fetch | undefined,
): Promise<Response> {
  const [input, init] = args
  const request = isObject(input) && 'url' in input ? input : undefined
  const url = request ? request.url : (input as URL | string).toString()
  const method = String(init?.method ?? request?.method ?? 'GET')
  if (outside && !hasRoute(server, method, url)) {
    server.passedOn = { method: checkMethod(method), url }
    return outside(...args)
  }

  const signal = init?.signal ?? request?.signal
  try {
    const headers = headerPairs(init?.headers ?? request?.headers).map((pair) =>
      checkHeader(...pair),
    )
    const outgoing = {
      method: checkMethod(method),
      url,
      headers: toHeaders(headers),
      body: init?.body,
    }
    checkRequest(server, outgoing)
    // Without a route, the run must fail now, and not once the body has been read.
    const hasBody = request && init?.body === undefined && !isBodiless(outgoing.method)
    return hasBody && server.hasRoute(outgoing.method, url)
      ? bodyOf(request).then((body) => send(server, { ...outgoing, body }, signal))
      : send(server, outgoing, signal)
  } catch (error) {
    return Promise.reject(error as Error)
  }
}

/** True too of what no `fetch` would send, which is then refused here. */
function hasRoute(server: Server, method: string, url: string): boolean {
  try {
    return server.hasRoute(checkMethod(method), url)
  } catch {
    return true
  }
}

function checkRequest({ routes = {} }: Server, { method, url, body }: Outgoing): void {
  const { username, password } = resolve(url)
  // A recording has such a request, and its failure.
  if ((username || password) && !(IS_REPLAY in routes))
    throw new TypeError('A request cannot be made to a URL that has credentials in it.')
  if (isBodiless(method) && body != null)
    throw new TypeError(`A ${method} request cannot have a body.`)
}

function send(server: Server, outgoing: Outgoing, signal?: AbortSignal): Promise<Response> {
  return new Promise((fulfil, reject) => {
    if (signal?.aborted) throw abortReason(signal)

    const cancel = server.send(outgoing, {
      receive(answer) {
        signal?.removeEventListener('abort', abort)
        if (answer) fulfil(toResponse(answer, signal))
        else reject(new TypeError('Failed to fetch'))
      },
      abort: () => reject(endOfRun()),
    })
    function abort(): void {
      cancel()
      reject(abortReason(signal!))
    }
    signal?.addEventListener('abort', abort)
  })
}

async function bodyOf(request: Request): Promise<unknown> {
  const type = request.headers.get('content-type') ?? ''
  if (type.startsWith('multipart/')) return request.formData()
  if (/^text|json|xml|urlencoded/.test(type)) return request.text()
  const bytes = await request.arrayBuffer()
  return bytes.byteLength > 0 ? bytes : undefined
}

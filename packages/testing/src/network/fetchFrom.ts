import { isObject } from '@epickit/probe/values/kinds.ts'
import { abortReason, endOfRun } from '../compat/domException.ts'
import type { Server } from './createServer.ts'
import { readBody, unreadBody } from './readBody.ts'
import { resolve } from './resolve.ts'
import { sendFollowing } from './sendFollowing.ts'
import { checkHeader, checkMethod, isBodiless } from './standard.ts'
import { headerPairs, toHeaders } from './toHeaders.ts'
import { toResponse } from './toResponse.ts'
import { IS_REPLAY, type Outgoing } from './types.ts'

interface Options {
  signal?: AbortSignal
  redirect?: RequestRedirect
}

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
  const url = request ? request.url : `${input as string}`
  const method = String(init?.method ?? request?.method ?? 'GET')
  if (outside && !hasRoute(server, method, url)) {
    server.passedOn = { method: checkMethod(method), url }
    return outside(...args)
  }

  // A `signal` of null takes the place of the request's, but a `body` of null does not.
  const signal = (init?.signal === undefined ? request?.signal : init.signal) ?? undefined
  const options = { signal, redirect: init?.redirect ?? request?.redirect }
  try {
    const headers = headerPairs(init?.headers ?? request?.headers).map(checkPair)
    const outgoing = {
      method: checkMethod(method),
      url,
      headers: toHeaders(headers),
      body: init?.body,
    }
    checkRequest(server, outgoing, request)
    if (signal?.aborted) throw abortReason(signal)
    const unread = unreadBody(outgoing, request, init)
    // Without a route, the run must fail now, and not once the body has been read.
    return unread && server.hasRoute(outgoing.method, url)
      ? readBody(unread, signal).then((body) => send(server, { ...outgoing, body }, options))
      : send(server, outgoing, options)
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

function checkPair(pair: [name: string, value: unknown]): [name: string, value: string] {
  if (!Array.isArray(pair) || pair.length !== 2)
    throw new TypeError('Each header in a list must be a name and a value.')
  return checkHeader(...pair)
}

function checkRequest(
  { routes = {} }: Server,
  { method, url, body }: Outgoing,
  request?: Request,
): void {
  const { username, password } = resolve(url)
  // A recording has such a request, and its failure.
  if ((username || password) && !(IS_REPLAY in routes))
    throw new TypeError('A request cannot be made to a URL that has credentials in it.')
  if (isBodiless(method) && (body ?? request?.body) != null)
    throw new TypeError(`A ${method} request cannot have a body.`)
}

function send(
  server: Server,
  outgoing: Outgoing,
  { signal, redirect }: Options,
): Promise<Response> {
  return new Promise((fulfil, reject) => {
    if (signal?.aborted) throw abortReason(signal)

    const cancel = sendFollowing(
      server,
      outgoing,
      {
        receive(answer) {
          signal?.removeEventListener('abort', abort)
          if (answer) fulfil(toResponse(answer, outgoing.method, signal))
          else reject(new TypeError('Failed to fetch'))
        },
        abort: () => reject(endOfRun()),
      },
      redirect,
    )
    function abort(): void {
      cancel()
      reject(abortReason(signal!))
    }
    signal?.addEventListener('abort', abort)
  })
}

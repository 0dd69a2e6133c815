import type { Client, Server } from './createServer.ts'
import { resolve } from './resolve.ts'
import { isBodiless } from './standard.ts'
import type { Incoming, Outgoing } from './types.ts'

const REDIRECT_STATUSES = [301, 302, 303, 307, 308]
const MAX_REDIRECTS = 20
const BODY_HEADERS = ['content-encoding', 'content-language', 'content-location', 'content-type']

/** Sends a request and follows its redirects, as the Fetch standard does. The result aborts it. */
export function sendFollowing(
  server: Server,
  first: Outgoing,
  { receive, abort }: Client,
  mode: RequestRedirect = 'follow',
): () => void {
  let cancel: () => void

  function send(request: Outgoing, redirects: number): void {
    cancel = server.send(request, {
      abort,
      receive(answer) {
        if (!answer || mode === 'manual' || !isRedirect(answer))
          return receive(answer && redirects > 0 ? { ...answer, isRedirected: true } : answer)
        const next = mode === 'follow' && redirects < MAX_REDIRECTS && redirected(request, answer)
        if (next) send(next, redirects + 1)
        else receive()
      },
    })
  }

  send(first, 0)
  return () => cancel()
}

function isRedirect({ status, headers }: Incoming): boolean {
  return REDIRECT_STATUSES.includes(status) && 'location' in headers
}

/** The next request, or undefined if the answer names no place where one can go. */
function redirected(request: Outgoing, answer: Incoming): Outgoing | undefined {
  const target = httpUrl(answer.headers.location!, answer.url)
  if (!target) return undefined
  const { status } = answer
  const becomesGet =
    status === 303 ? !isBodiless(request.method) : status < 303 && request.method === 'POST'
  const headers = { ...request.headers }
  if (becomesGet) for (const name of BODY_HEADERS) delete headers[name]
  if (target.origin !== resolve(request.url).origin) delete headers.authorization
  return {
    ...(becomesGet ? { method: 'GET', body: undefined } : request),
    url: target.href,
    headers,
  }
}

function httpUrl(location: string, base: string): URL | undefined {
  try {
    const url = new URL(location, base)
    return /^https?:$/.test(url.protocol) ? url : undefined
  } catch {
    return undefined
  }
}

import type { Clock } from '../clock/createClock.ts'
import { isPlainObject } from '../compat/kinds.ts'
import type { Verdict } from '../run/createVerdict.ts'
import type { Exchange, Exchanges } from '../stubs/createExchanges.ts'
import { checkTime, refuse } from '../text/refuse.ts'
import { toSource } from '../text/toSource.ts'
import { readRequest, writeAnswer } from './bodies.ts'
import { findRoute } from './findRoute.ts'
import type { Incoming, Outgoing, RouteAnswer, RouteRequest, Routes, SentRequest } from './types.ts'

/** What the stand-ins for `fetch` and `XMLHttpRequest` talk to. */
export interface Server {
  hasRoute: (method: string, url: string) => boolean
  /** `receive` gets nothing if the connection drops. Returns a function that aborts the request. */
  send: (request: Outgoing, receive: (answer?: Incoming) => void) => () => void
  /** Sets a timer that is not held against the epic, and returns a function that clears it. */
  wait: (callback: () => void, delayMs: number) => () => void
  /** Fails the run for something that no route can answer. */
  refuse: (what: string) => void
  requests: () => SentRequest[]
}

interface Parts {
  clock: Clock
  verdict: Verdict
  exchanges: Exchanges
}

const FIELDS = 'status headers body mayFail failure isWrite afterMs networkError'.split(' ')

export function createServer(routes: Routes, { clock, verdict, exchanges }: Parts): Server {
  const find = findRoute(routes)
  const sent: [request: RouteRequest, exchange: Exchange][] = []

  function send(outgoing: Outgoing, receive: (answer?: Incoming) => void): () => void {
    const { method } = outgoing
    const url = resolve(outgoing.url)
    const match = find(method, url)
    if (!match) {
      const route = `${toSource(`${method} ${url.pathname}`)}: () => ({ body: {} }),`
      verdict.fail(
        'network',
        `no route answers ${method} ${outgoing.url}. Add one:\n\n  network: {\n    ${route}\n  }`,
      )
      return () => {}
    }

    const { pathname: path, searchParams } = url
    const query = Object.fromEntries(searchParams)
    const request = {
      ...outgoing,
      ...readRequest(outgoing),
      path,
      params: match.params,
      query,
      searchParams,
    }
    try {
      const answer = ask(match.route, request)
      const cancel = exchanges.start({
        name: `${method} ${path}${url.search}`,
        args: request.body === undefined ? [] : [request.body],
        route: match.route,
        isWrite: answer.isWrite ?? looksLikeWrite(request),
        mayFail: answer.mayFail,
        reply: answer.afterMs === undefined ? undefined : { afterMs: answer.afterMs },
        prepare(fails) {
          const given = fails ? answer.failure : answer
          const incoming =
            given && !answer.networkError ? writeAnswer(given, method, url) : undefined
          const isFailure = !incoming || incoming.status >= 400
          return { answer: incoming, isFailure, deliver: () => receive(incoming) }
        },
      })
      sent.push([request, exchanges.all[exchanges.all.length - 1]!])
      return cancel
    } catch (error) {
      verdict.threw(`the route ${toSource(match.route)}`, error, 'network')
      return () => {}
    }
  }

  function ask(route: string, request: RouteRequest): RouteAnswer {
    const handler = routes[route]
    const answer: RouteAnswer =
      (typeof handler === 'function' ? clock.as('scenario', () => handler(request)) : handler) ?? {}
    const { afterMs = 0 } = answer
    if (!isPlainObject(answer) || Object.keys(answer).some((key) => !FIELDS.includes(key)))
      refuse('Its answer', 'an object such as { status, headers, body }, and no promise', answer)
    if (afterMs !== Infinity) checkTime('afterMs', afterMs)
    return answer
  }

  return {
    send,
    hasRoute: (method, url) => find(method, resolve(url)) !== undefined,
    wait: (callback, delayMs) => clock.setTimer(callback, delayMs, { owner: 'scenario' }),
    refuse: (what) => verdict.fail('network', what),
    requests: () =>
      sent.map(([{ method, url, body }, { startedAt, endedAt, outcome }]) => ({
        ...{ method, url, body: body as unknown },
        ...{ startedAt, endedAt, outcome },
      })),
  }
}

function resolve(url: string): URL {
  const page = globalThis.location?.href
  return new URL(url, page?.startsWith('http') ? page : 'http://localhost/')
}

/** Searches and GraphQL queries are often sent by POST, and are right to cancel. */
function looksLikeWrite({ method, path, body }: RouteRequest): boolean {
  if (method !== 'POST') return ['PUT', 'PATCH', 'DELETE'].includes(method)
  const { query } = Object(body) as { query?: unknown }
  if (typeof query === 'string' && query.includes('{')) return /^\s*mutation\b/m.test(query)
  return !/(\b|_)(search|query|filter|lookup|autocomplete|suggest(ions)?|validate|preview)\b/i.test(
    path,
  )
}

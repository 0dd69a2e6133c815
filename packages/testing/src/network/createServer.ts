import type { Clock } from '../clock/createClock.ts'
import { isPlainObject } from '@epickit/probe/values/kinds.ts'
import { ASKS_FOR, type LoggedRequest, type RequestLog } from '../stubs/createRequestLog.ts'
import { checkTime, refuse } from '@epickit/probe/values/refuse.ts'
import { describeConnection, describeUnrouted } from './describeRefusal.ts'
import { findRoute, type FindRoute } from './findRoute.ts'
import { describeUnsendable, readRequest } from './readRequest.ts'
import { resolve } from './resolve.ts'
import type { Incoming, Outgoing, RouteAnswer, RouteRequest, Routes, SentRequest } from './types.ts'
import { writeAnswer } from './writeAnswer.ts'

/** What the stand-ins for `fetch` and `XMLHttpRequest` talk to. */
export interface Server {
  /** Undefined until it is given its routes, and in a scenario with no `network`. */
  routes?: Routes
  /** The last request that had no route, and was left to a global that the test may have replaced. */
  passedOn?: Pick<Outgoing, 'method' | 'url'>
  open: (routes: Routes) => void
  hasRoute: (method: string, url: string) => boolean
  /** Returns a function that aborts the request. */
  send: (request: Outgoing, client: Client) => () => void
  /** Sets a timer that is not held against the epic, and returns a function that clears it. */
  wait: (callback: () => void, delayMs: number) => () => void
  /** Fails the run for something that no route can answer. */
  refuse: (what: string) => void
  /** The same, for an attempt to reach the real network. */
  refuseConnection: (address: string) => void
  requests: () => SentRequest[]
}

export interface Client {
  /** Gets nothing if the connection drops. */
  receive: (answer?: Incoming) => void
  /** Called if the run ends first. */
  abort: () => void
}

interface Parts {
  clock: Clock
  requestLog: RequestLog
  isOver: () => boolean
  refuse: Server['refuse']
  onRouteError: (route: string, error: unknown) => void
}

const FIELDS = 'status headers body mayFail failure isWrite afterMs networkError'.split(' ')

export function createServer({ clock, requestLog, isOver, ...report }: Parts): Server {
  let find: FindRoute = () => undefined
  const sent: [request: RouteRequest, logged: LoggedRequest][] = []

  function send(outgoing: Outgoing, { receive, abort }: Client): () => void {
    const { method } = outgoing
    const url = resolve(outgoing.url)
    const match = isOver() ? undefined : find(method, url)
    if (!match) {
      report.refuse(isOver() ? `${method} ${outgoing.url}` : describeUnrouted(outgoing))
      return requestLog.strand(abort)
    }
    const unsendable = describeUnsendable(outgoing)
    if (unsendable) {
      report.refuse(unsendable)
      return requestLog.strand(abort)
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
      const range = request.headers.range ?? request.headers['content-range']
      const cancel = requestLog.start({
        name: `${method} ${path}${url.search}`,
        args: request.body === undefined ? [] : [request.body],
        route: match.route,
        http: { method, url: request.url, range },
        isWrite: answer.isWrite,
        mayFail: answer.mayFail,
        pinnedMs: answer.afterMs,
        asksFor: Reflect.get(answer, ASKS_FOR),
        abort,
        prepare(fails, offered) {
          const failure = fails && !answer.failure ? offered : undefined
          const given = fails ? (answer.failure ?? failure) : answer
          const incoming =
            given && !answer.networkError ? writeAnswer(given, method, url) : undefined
          const isFailure = !incoming || incoming.status >= 400
          return { answer: incoming, failure, isFailure, deliver: () => receive(incoming) }
        },
      })
      sent.push([request, requestLog.all[requestLog.all.length - 1]!])
      return cancel
    } catch (error) {
      report.onRouteError(match.route, error)
      return requestLog.strand(abort)
    }
  }

  function ask(route: string, request: RouteRequest): RouteAnswer {
    const handler = server.routes![route]
    const answer: RouteAnswer =
      (typeof handler === 'function' ? clock.as('scenario', () => handler(request)) : handler) ?? {}
    const { afterMs = 0 } = answer
    if (!isPlainObject(answer) || Object.keys(answer).some((key) => !FIELDS.includes(key)))
      refuse('Its answer', 'an object such as { status, headers, body }, and no promise', answer)
    if (afterMs !== Infinity) checkTime('afterMs', afterMs)
    return answer
  }

  const server: Server = {
    open(routes) {
      find = findRoute(routes)
      server.routes = routes
    },
    send,
    // Once the run is over, no request is passed on.
    hasRoute: (method, url) => isOver() || find(method, resolve(url)) !== undefined,
    wait: (callback, delayMs) => clock.setTimer(callback, delayMs, { setter: 'scenario' }),
    refuse: report.refuse,
    refuseConnection(address) {
      const { passedOn } = server
      const isPassedOn = passedOn && address.includes(resolve(passedOn.url).hostname)
      report.refuse(isPassedOn ? describeUnrouted(passedOn) : describeConnection(address))
    },
    requests: () =>
      sent.map(([{ method, url, body }, { startedAt, endedAt, outcome }]) => ({
        ...{ method, url, body: body as unknown },
        ...{ startedAt, endedAt, outcome },
      })),
  }
  return server
}

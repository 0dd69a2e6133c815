import { toText } from '@epickit/probe/values/toSource.ts'
import { errorWithFrames } from '../compat/errorWithFrames.ts'
import type { Cause, Clock } from '../clock/createClock.ts'
import type { Call } from '@epickit/probe/calls/Call.ts'

/** A request whose reply the scenario times: to a route of `network`, or through `respond`. */
export interface LoggedRequest extends Pick<
  Call,
  'name' | 'args' | 'startedAt' | 'endedAt' | 'outcome'
> {
  /** The route, or the dependency's path: what all requests of its sort share. */
  route: string
  /** For a route: as it was sent. `range` is the part of a file that it is about. */
  http?: { method: string; url: string; range?: string }
  /** For `respond`: the dependency that made it, which `name` need not be. */
  call?: string
  /** What the test has said of it, if anything. */
  isWrite?: boolean
  /** What a `respond` outside any dependency gives. It has no arguments to be known by. */
  value?: unknown
  /** What it asks for, if a recording knows that better than its own timestamps and ids say. */
  asksFor?: unknown
  /** Set if its route gave it a latency of its own. */
  pinnedMs?: number
  /** The failure that it was given in place of a dropped connection, if its route has none. */
  failure?: Reply['failure']
  cause: Cause
  /** The request whose reply led to it with no time passing. */
  follows?: LoggedRequest
  /** Where it was sent from, if that was no epic that is known. */
  origin?: Error
  /** What it is answered with, or would have been. */
  answer: unknown
  /** The type of the last action before it began. */
  after?: string
  /** The clock's turns in which it began and ended. */
  startedIn: number
  endedIn?: number
}

/** On a recorded answer, or among the options of its `respond`: the request's `asksFor`. */
export const ASKS_FOR = Symbol('asks for')

/** How one request goes: to a route of `network`, or through `respond`. */
export interface Reply {
  afterMs: number
  /** Has an effect only on a request that may fail. */
  fails?: boolean
  /** What a route with no `failure` of its own then says. Default: nothing, as when the connection drops. */
  failure?: { status: number; headers?: Record<string, string>; body?: unknown }
}

export type NextReply = (request: {
  name: string
  at: number
  mayFail: boolean
  cause: Cause
}) => Reply

interface Start extends Pick<
  LoggedRequest,
  'name' | 'args' | 'value' | 'route' | 'http' | 'call' | 'isWrite' | 'pinnedMs' | 'asksFor'
> {
  mayFail: boolean | undefined
  /** Told at once whether it is to fail, and how. `deliver` is called when the reply is due. */
  prepare: (
    fails: boolean,
    failure: Reply['failure'],
  ) => Pick<LoggedRequest, 'answer' | 'failure'> & { isFailure: boolean; deliver: () => void }
  /** Called if the run ends while it is pending. */
  abort: () => void
}

export interface RequestLog {
  all: LoggedRequest[]
  /** Returns a function that cancels it. */
  start: (request: Start) => () => void
  /** Holds a request that nothing will answer, to be aborted with the rest. */
  strand: (abort: () => void) => () => void
  /** Aborts what is pending, and says whether there was any. Later requests are stranded. */
  abortAll: () => boolean
}

interface Options {
  nextReply: NextReply
  /** For the requests that do not say. */
  mayFail: boolean
}

export function createRequestLog(clock: Clock, options: Options): RequestLog {
  const all: LoggedRequest[] = []
  const aborts = new Set<() => void>()
  let isOver = false
  let lastArrived: LoggedRequest | undefined

  function strand(abort: () => void): () => void {
    aborts.add(abort)
    return () => aborts.delete(abort)
  }

  function abortAll(): boolean {
    isOver = true
    const pending = [...aborts]
    for (const abort of pending) {
      try {
        if (aborts.delete(abort)) abort()
      } catch {
        // A listener's own error comes too late to matter, and the others must still hear.
      }
    }
    return pending.length > 0
  }

  function start(asked: Start): () => void {
    const forget = strand(asked.abort)
    if (isOver) return forget
    const { name, args, value, route, http, call, isWrite, pinnedMs } = asked
    const { mayFail = options.mayFail } = asked
    const { after, cause } = clock.context
    const startedAt = clock.scheduler.frame
    const reply: Reply =
      pinnedMs === undefined
        ? options.nextReply({ name, at: startedAt, mayFail, cause })
        : { afterMs: pinnedMs }
    const { answer, failure, isFailure, deliver } = asked.prepare(
      mayFail && !!reply.fails,
      reply.failure,
    )
    const follows =
      lastArrived?.endedAt === startedAt && lastArrived.cause.input === cause.input
        ? lastArrived
        : undefined
    const origin = clock.timerLog && !cause.epic ? errorWithFrames(30) : undefined
    const request: LoggedRequest = {
      name,
      args,
      value,
      route,
      http,
      call,
      isWrite,
      pinnedMs,
      asksFor: asked.asksFor,
      answer,
      failure,
      after,
      cause,
      follows,
      origin,
      startedAt,
      startedIn: clock.turn,
      outcome: 'pending',
    }
    all.push(request)

    function end(outcome: LoggedRequest['outcome']): void {
      if (request.outcome !== 'pending') return
      forget()
      request.outcome = outcome
      request.endedAt = clock.scheduler.frame
      request.endedIn = clock.turn
    }
    const arrive = (): void => {
      end(isFailure ? 'failed' : 'answered')
      lastArrived = request
      deliver()
    }
    const clear = clock.setTimer(arrive, reply.afterMs, { setter: 'scenario' })
    return () => {
      end('cancelled')
      clear()
    }
  }

  return { all, start, strand, abortAll }
}

/** Takes the replies in order, and repeats the last. */
export function repliesInOrder(replies: readonly Reply[] = []): NextReply {
  let taken = 0
  return () => replies[taken++] ?? replies[replies.length - 1] ?? { afterMs: 100 }
}

const keys = new WeakMap<LoggedRequest, string>()

/** The same for two requests that ask for the same thing. */
export function keyOf(request: LoggedRequest): string {
  const { name, args, value, http, route, asksFor } = request
  if (!keys.has(request))
    keys.set(
      request,
      asksFor ? `${route} ${toText(asksFor)}` : `${name} ${toText([args, value, http?.range])}`,
    )
  return keys.get(request)!
}

import type { Clock } from '../clock/createClock.ts'
import type { Call } from '@epickit/probe/calls/Call.ts'

/** A request whose reply the scenario times: to a route of `network`, or through `respond`. */
export interface Exchange extends Pick<
  Call,
  'name' | 'args' | 'startedAt' | 'endedAt' | 'outcome'
> {
  /** The route, or the dependency's path: what all requests of its sort share. */
  route: string
  isWrite: boolean
  /** What it is answered with, or would have been. */
  answer: unknown
  /** The type of the last action before it began. */
  after?: string
  /** The clock's steps in which it began and ended. */
  startedIn: number
  endedIn?: number
}

/** How one request goes: to a route of `network`, or through `respond`. */
export interface Reply {
  afterMs: number
  /** Has an effect only on a request that may fail. */
  fails?: boolean
}

export type NextReply = (request: { name: string; at: number; mayFail: boolean }) => Reply

interface Start extends Pick<Exchange, 'name' | 'args' | 'route' | 'isWrite'> {
  mayFail: boolean | undefined
  /** In place of the next of the scenario's replies. */
  reply?: Reply
  /** Told at once whether it is to fail. `deliver` is called when the reply is due. */
  prepare: (fails: boolean) => { answer: unknown; isFailure: boolean; deliver: () => void }
  /** Called if the run ends while it is pending. */
  abort: () => void
}

export interface Exchanges {
  all: Exchange[]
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

export function createExchanges(clock: Clock, options: Options): Exchanges {
  const all: Exchange[] = []
  const aborts = new Set<() => void>()
  let isOver = false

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

  function start(request: Start): () => void {
    const forget = strand(request.abort)
    if (isOver) return forget
    const { name, args, route, isWrite, mayFail = options.mayFail } = request
    const startedAt = clock.scheduler.frame
    const { afterMs, fails = false } =
      request.reply ?? options.nextReply({ name, at: startedAt, mayFail })
    const { answer, isFailure, deliver } = request.prepare(mayFail && fails)
    const exchange: Exchange = {
      name,
      args,
      route,
      isWrite,
      answer,
      startedAt,
      startedIn: clock.steps,
      after: clock.context.after,
      outcome: 'pending',
    }
    all.push(exchange)

    function end(outcome: Exchange['outcome']): void {
      if (exchange.outcome !== 'pending') return
      forget()
      exchange.outcome = outcome
      exchange.endedAt = clock.scheduler.frame
      exchange.endedIn = clock.steps
    }
    const arrive = (): void => {
      end(isFailure ? 'failed' : 'answered')
      deliver()
    }
    const clear = clock.setTimer(arrive, afterMs, { setter: 'scenario' })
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

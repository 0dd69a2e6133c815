import type { Tape } from '../createTape.ts'
import { PROMISE_TURNS, type Causes } from './createCauses.ts'
import type { Detour, Exchange, RequestEvent } from './types.ts'

/** Where the taps on `fetch` and `XMLHttpRequest` report. */
export interface Wire {
  /** Undefined for a request that is not watched. */
  begin: (http: Exchange) => Progress | undefined
  detour: () => Detour | undefined
}

export interface Progress {
  cancel: () => void
  /** The page is about to hear of the outcome. It may hear twice: of the headers, then the body. */
  settle: (outcome: 'answered' | 'failed', body?: unknown) => void
  /** The same, where the page hears through events. Its last listener is followed by `release`. */
  hold: Progress['settle']
  release: () => void
}

interface Options {
  causes: Causes
  tape: () => Tape | undefined
  ignore: RegExp | undefined
  detour: Wire['detour']
  onEvent: (event: RequestEvent) => void
}

const MAX_BODY_LENGTH = 1_000_000

export function keepable(body: unknown): string | undefined {
  return typeof body === 'string' && body.length <= MAX_BODY_LENGTH ? body : undefined
}

export function createWire({ causes, ignore, detour, onEvent, ...options }: Options): Wire {
  function begin(http: Exchange): Progress | undefined {
    const tape = options.tape()
    if (!tape || (ignore && http.url.search(ignore) >= 0)) return undefined
    http.body = keepable(http.body)

    const { thread, isInDependency } = causes.likely()
    const at = tape.now()
    const request: RequestEvent = { kind: 'request', at, outcome: 'pending', http, ...thread }
    if (causes.current?.isInDependency) request.sender = 'dependency'
    else if (causes.current?.thread) request.sender = 'epic'
    tape.addRequest(request)
    onEvent(request)

    const cause = { thread, request, isInDependency }
    const release = (): void => causes.linger(cause, PROMISE_TURNS)
    const hold: Progress['hold'] = (outcome, body) => {
      if (request.outcome === 'cancelled') return
      if (http.response) http.response.body = keepable(body)
      Object.assign(request, { endedAt: tape.nextMoment(http.response?.body?.length), outcome })
      causes.linger(cause)
    }
    return {
      cancel: () => void Object.assign(request, { endedAt: tape.now(), outcome: 'cancelled' }),
      settle(outcome, body) {
        hold(outcome, body)
        if (request.outcome !== 'cancelled') release()
      },
      hold,
      release,
    }
  }

  return { begin, detour }
}

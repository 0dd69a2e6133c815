import type { Causes } from '../epics/createCauses.ts'
import type { RequestEvent } from '../epics/events.ts'
import { keepable, type Wire } from '../wire/Wire.ts'
import type { Tape } from './createTape.ts'

interface Options {
  causes: Causes
  tape: () => Tape | undefined
  ignore: RegExp | undefined
  onEvent: (event: RequestEvent) => void
}

/** Puts each request that the wire sees on the tape, traced to the epic that sent it. */
export function followRequests({ causes, ignore, onEvent, ...options }: Options): Wire['begin'] {
  return (http) => {
    const tape = options.tape()
    if (!tape || (ignore && http.url.search(ignore) >= 0)) return undefined

    const { thread, isInDependency } = causes.likely()
    const at = tape.now()
    const request: RequestEvent = { kind: 'request', at, outcome: 'pending', http, ...thread }
    if (causes.current?.isInDependency) request.sender = 'dependency'
    else if (causes.current?.thread) request.sender = 'epic'
    tape.addRequest(request)
    onEvent(request)

    const cause = { thread, request, isInDependency }
    return {
      cancel: () => void Object.assign(request, { endedAt: tape.now(), outcome: 'cancelled' }),
      arrive(outcome, body) {
        if (request.outcome === 'cancelled') return
        if (http.response) http.response.body = keepable(body)
        Object.assign(request, { endedAt: tape.nextMoment(http.response?.body?.length), outcome })
        causes.suspect(cause)
      },
      delivered: () => request.outcome !== 'cancelled' && causes.linger(cause),
    }
  }
}

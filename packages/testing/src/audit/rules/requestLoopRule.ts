import { keyOf } from '../../stubs/createRequestLog.ts'
import { MAX_CHAIN } from '../guesses/limits.ts'
import { MAX_REPEATS } from '../guesses/thresholds.ts'
import { describeRequest } from '../report/describe.ts'
import { chainBefore } from '../trace/chains.ts'
import type { LoggedRequest } from '../trace/Trace.ts'
import type { Evidence, Rule } from './Rule.ts'

/** Each reply leads at once to the same request again. */
export const requestLoopRule: Rule = {
  endRunWhen() {
    const isTooMany = createCounter()
    let seen = 0
    return ({ requests }) => {
      while (seen < requests.length) if (isTooMany(requests[seen++]!)) return true
      return false
    }
  },

  check(trace, { causesAt }) {
    const request = trace.requests.length > MAX_REPEATS && trace.requests.find(createCounter())
    const previous = request && previousRoundOf(request)
    if (!previous) return []
    const isFailing = previous.outcome === 'failed'
    const endedThere = { ...trace, replay: { ...trace.replay, untilMs: trace.run.endedAt } }

    const explain: Evidence['explain'] = (code) => ({
      headline: `${describeRequest(request)} is sent again each time that it ${isFailing ? 'fails' : 'is answered'}, with no pause: ${MAX_REPEATS} times so far.`,
      runs: [
        { trace, involved: trace.requests.filter((it) => it.route === request.route).slice(0, 3) },
      ],
      cure: isFailing
        ? 'limit the retries, and wait between them.'
        : 'wait between the requests, or end the circle of actions. If the server holds each request, as in a long poll, give its route an `afterMs` of a second or more.',
      test: `${code.run('run', endedThere)}\nexpect(${code.usesOf('run', request)}.length).toBeLessThan(${MAX_REPEATS})`,
    })
    const causes = causesAt('loop', request)
    return [{ kind: 'crash', trace, epic: request.cause.epic, request, causes, explain }]
  },
}

/** Gives a function to call with each request, which says when they have fed each other for long enough. */
function createCounter(): (request: LoggedRequest) => boolean {
  const repeats = new Map<string, number>()
  return (request) => {
    if (!request.follows) return false
    if (!previousRoundOf(request)) return chainBefore(request).length >= MAX_CHAIN
    const key = keyOf(request)
    repeats.set(key, (repeats.get(key) ?? 0) + 1)
    return repeats.get(key)! >= MAX_REPEATS
  }
}

/** Other requests, such as a token's refresh, may lie between two rounds. */
function previousRoundOf(request: LoggedRequest): LoggedRequest | undefined {
  return chainBefore(request).find((earlier) => keyOf(earlier) === keyOf(request))
}

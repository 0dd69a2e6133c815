import { tap, type Observable } from 'rxjs'
import type { RunHelpers } from 'rxjs/testing'
import { toMarbles } from './toMarbles.ts'
import type { Api, Lesson, Request, Scenario } from './types.ts'

interface Clock {
  cold: RunHelpers['cold']
  now: () => number
}

/** An `api` that answers on virtual time as the scenario says, and the log of its requests. */
export function createServer(
  lesson: Lesson,
  scenario: Scenario,
  { cold, now }: Clock,
): { api: Api; requests: Request[] } {
  const requests: Request[] = []
  const counts = new Map<string, number>()

  function labelOf(endpoint: string, args: unknown[]): string {
    const call = `${endpoint}(${lesson.describeArgs?.(args) ?? args.join(', ')})`
    const count = (counts.get(call) ?? 0) + 1
    counts.set(call, count)
    return count === 1 ? call : `${call} #${count}`
  }

  function send(endpoint: string, args: unknown[]): Observable<unknown> {
    const label = labelOf(endpoint, args)
    const reply = scenario.replies.get(label) ?? { afterMs: lesson.usualReplyMs, fails: false }
    const sent = { label, endpoint, args, startedAt: now(), reply }
    const request: Request = { ...sent, response: lesson.endpoints[endpoint]!(sent, requests) }
    requests.push(request)

    const endAs = (how: NonNullable<Request['end']>['how']) => () => {
      if (now() <= lesson.untilMs) request.end = { at: now(), how }
    }
    return cold(...toMarbles(request)).pipe(
      tap({ complete: endAs('answered'), error: endAs('failed'), unsubscribe: endAs('cancelled') }),
    )
  }

  const api: Api = {}
  for (const endpoint of Object.keys(lesson.endpoints))
    api[endpoint] = (...args) => send(endpoint, args)
  return { api, requests }
}

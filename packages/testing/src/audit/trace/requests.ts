// What the rules ask of a run's requests.
import { parseJson } from '@epickit/probe/values/parseJson.ts'
import { preview } from '@epickit/probe/values/toSource.ts'
import { natureOf } from '../../stubs/natureOf.ts'
import { isComplete, startOfChain } from './chains.ts'
import type { LoggedRequest, Trace } from './Trace.ts'

export function isWrite(request: LoggedRequest): boolean {
  return natureOf(request).isWrite
}

export function hasReply({ outcome }: LoggedRequest): boolean {
  return outcome === 'answered' || outcome === 'failed'
}

export function failuresIn({ requests }: Trace): LoggedRequest[] {
  return requests.filter(({ outcome }) => outcome === 'failed')
}

/** Whether the run went on to its end, and no request in it failed. */
export function hasSucceeded(trace: Trace): boolean {
  return isComplete(trace) && failuresIn(trace).length === 0
}

/** Whether it is a run of at most one input, in which nothing went wrong. */
export function isLoneSuccess(trace: Trace): boolean {
  const { baseline, steps } = trace.schedule
  return !baseline && steps.length <= 1 && hasSucceeded(trace)
}

/** The request whose reply came in that turn. */
export function replyIn({ requests }: Trace, turn: number | undefined): LoggedRequest | undefined {
  return requests.find((it) => hasReply(it) && it.endedIn === turn)
}

/** Whether a reply led to an action, a timer or a request. It does not if switchMap has left its promise behind. */
export function isHandled({ actions, timers, requests }: Trace, request: LoggedRequest): boolean {
  const { endedIn } = request
  return (
    hasReply(request) &&
    (actions.some(({ turn }) => turn === endedIn) ||
      timers.some(({ setIn }) => setIn === endedIn) ||
      requests.some(({ startedIn }) => startedIn === endedIn))
  )
}

/** Whether an input came while the request, or the chain that led to it, was under way. */
export function wasOvertaken({ inputs }: Trace, request: LoggedRequest): boolean {
  const from = startOfChain(request)
  return inputs.some(({ turn }) => turn > from && turn < request.endedIn!)
}

export function failureThatEndedAnEpic(trace: Trace): LoggedRequest | undefined {
  return failuresIn(trace).find(({ endedIn, cause }) =>
    trace.endings.some((it) => it.turn === endedIn && it.cause.epic === cause.epic),
  )
}

const parsed = new WeakMap<LoggedRequest, unknown>()

/** What a request was answered with: a route's body, parsed if it is JSON, or a stub's value. */
export function answerOf(request: LoggedRequest): unknown {
  if (!request.http) return request.answer
  const { body } = Object(request.answer) as { body?: unknown }
  if (typeof body !== 'string') return body
  if (!parsed.has(request)) parsed.set(request, parseJson(body) || body)
  return parsed.get(request)
}

/** What a request is about: its URL, or a stub and the key that it is given first. */
export function targetOf({ name, http, args: [key, ...rest] }: LoggedRequest): string {
  return !http && rest.length > 0 && typeof key !== 'object' ? `${name} ${preview(key, 200)}` : name
}

/** What a request asks for, in parts, so that a timestamp in it can be told from the rest. */
export function questionOf({ name, args, value, http, asksFor }: LoggedRequest): object {
  if (asksFor) return { asksFor }
  return { name: { ...name.split(/[/?&]/) }, args: { ...args }, value, range: http?.range }
}

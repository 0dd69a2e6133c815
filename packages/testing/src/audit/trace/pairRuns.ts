import { areEqual } from '@epickit/probe/values/differences.ts'
import { toText } from '@epickit/probe/values/toSource.ts'
import type { Search } from '../../explore/Search.ts'
import type { Noise } from './createNoise.ts'
import { hasReply, isHandled, replyIn } from './requests.ts'
import { inputAt, inputIn, type Input, type LoggedRequest, type Trace } from './Trace.ts'

/** What in one run is the same thing as in another. Noise makes no difference to that. */
export interface Pairing {
  hasSameInputs: boolean
  /** The request of the other run that asks for the same thing. It takes a request of either. */
  counterpartOf: (request: LoggedRequest) => LoggedRequest | undefined
  /** The turn of the other run that has the same input, the same reply or the same timer's action. */
  counterpartTurn: (trace: Trace, turn: number) => number | undefined
}

export function* pairRuns(a: Trace, b: Trace, noise: Noise): Search<Pairing> {
  const otherThan = (trace: Trace): Trace => (trace === a ? b : a)

  function sameInputIn(other: Trace, input: Input): Input | undefined {
    const it = inputAt(other, input.index)
    if (!it || it.choice !== input.choice) return undefined
    // No two thunks are equal, so the same entry of `actions` has to do.
    const isThunk = typeof input.action === 'function'
    return isThunk || areEqual(noise.steadyAction(input), noise.steadyAction(it)) ? it : undefined
  }

  function hasSameReply(request: LoggedRequest, other: LoggedRequest): boolean {
    return (
      request.outcome === other.outcome &&
      (request.outcome === 'failed' ||
        areEqual(noise.steadyAnswer(request), noise.steadyAnswer(other)))
    )
  }

  // Learning the noise costs a run, so it is done only for what is in both runs and yet differs.
  let pairs = pairRequests(a, b, noise)
  const isUnlike = (request: LoggedRequest): boolean => {
    const other = pairs.get(request)
    if (other) return request.outcome === other.outcome && !hasSameReply(request, other)
    return b.requests.some((it) => !pairs.has(it) && it.route === request.route)
  }
  const unlike = [
    ...a.inputs.filter((input) => inputAt(b, input.index) && !sameInputIn(b, input)),
    ...a.requests.filter(isUnlike),
  ]
  yield* noise.learnAbout(a, unlike)
  if (unlike.length > 0) pairs = pairRequests(a, b, noise)

  function findTurn(trace: Trace, turn: number): number | undefined {
    const other = otherThan(trace)
    const input = inputIn(trace, turn)
    if (input) return sameInputIn(other, input)?.turn
    const reply = replyIn(trace, turn)
    if (reply) {
      const it = pairs.get(reply)
      return it && hasReply(it) && isHandled(other, it) && hasSameReply(reply, it)
        ? it.endedIn
        : undefined
    }
    // A timer sends a request in one run that a queue may hold back in the other.
    const sent = trace.requests.find((it) => it.startedIn === turn && pairs.has(it))
    if (sent) return pairs.get(sent)!.startedIn
    const timed = trace.actions.find((it) => it.turn === turn)
    return other.actions.find(
      (it) =>
        it.input === timed?.input &&
        it.action.type === timed.action.type &&
        !inputIn(other, it.turn) &&
        !replyIn(other, it.turn),
    )?.turn
  }

  const turns = new Map([a, b].map((trace) => [trace, new Map<number, number | undefined>()]))
  return {
    hasSameInputs:
      a.inputs.length === b.inputs.length && a.inputs.every((it) => sameInputIn(b, it)),
    counterpartOf: (request) => pairs.get(request),
    counterpartTurn(trace, turn) {
      const known = turns.get(trace)!
      if (!known.has(turn)) known.set(turn, findTurn(trace, turn))
      return known.get(turn)
    },
  }
}

/** Pairs equal requests in order: first those of the same input, then the rest, which a queue may have sent for another. */
function pairRequests(a: Trace, b: Trace, noise: Noise): Map<LoggedRequest, LoggedRequest> {
  const pairs = new Map<LoggedRequest, LoggedRequest>()
  for (const byInput of [true, false]) {
    const keyOf = (it: LoggedRequest): string =>
      `${byInput && it.cause.input} ${it.route} ${toText(noise.steadyQuestion(it))}`
    const waiting = new Map<string, LoggedRequest[]>()
    for (const request of b.requests.filter((it) => !pairs.has(it))) {
      const key = keyOf(request)
      waiting.set(key, [...(waiting.get(key) ?? []), request])
    }
    for (const request of a.requests.filter((it) => !pairs.has(it))) {
      const other = waiting.get(keyOf(request))?.shift()
      if (other) pairs.set(request, other).set(other, request)
    }
  }
  return pairs
}

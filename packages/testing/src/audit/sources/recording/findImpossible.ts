import { inputAt, isSameSort, last, type Input, type Trace } from '../../trace/Trace.ts'
import type { Cues } from './burstsOf.ts'

/**
 * The first input that the visitor could not have given in this run. Such an input comes ahead of the
 * reply that set it off, or throws, or sends a request that the visit never did, or fails to send one
 * that it sent in the baseline replay.
 */
export function findImpossible(trace: Trace, baseline: Trace, cues: Cues): Input | undefined {
  return trace.inputs.find((input) => {
    const recorded = baseline.inputs.find(
      ({ choice }) => choice !== undefined && choice === input.choice,
    )
    if (!recorded || culpritOf(baseline) === recorded) return false
    if (lacksCue(trace, input, cues) && !lacksCue(baseline, recorded, cues)) return true
    return (
      culpritOf(trace) === input ||
      (!trace.failure && skipsItsRequest(trace, input, baseline, recorded))
    )
  })
}

/** Whether the reply that set the input off has yet to come. The reply to an earlier keystroke does not count: typing follows it by chance. */
function lacksCue(trace: Trace, input: Input, cues: Cues): boolean {
  return (cues.get(input.choice) ?? []).some(({ answers }) => {
    const sent = trace.requests.filter((it) => it.startedIn < input.turn && answers(it)).pop()
    if (!sent || (sent.outcome === 'answered' && sent.endedIn! < input.turn)) return false
    const sender = inputAt(trace, sent.cause.input)
    return !sender || !isSameSort(sender, input)
  })
}

/** The input whose own work ended the run, before any reply to it. */
function culpritOf({ failure, inputs, requests, timers, lastTurn }: Trace): Input | undefined {
  const input = last(inputs)
  if (!input || !['error', 'non-action', 'unanswered'].includes(failure?.kind ?? ''))
    return undefined
  if (input.turn === lastTurn) return input
  const hasReplies = requests.some(
    ({ endedIn = 0, outcome }) => endedIn > input.turn && outcome !== 'cancelled',
  )
  return !hasReplies && timers.some((it) => it.hasFired && it.cause.input === input.index)
    ? input
    : undefined
}

/** Whether the input sends no request where the recorded one did, although its epic is neither busy nor has had a failure. */
function skipsItsRequest(
  { requests }: Trace,
  input: Input,
  baseline: Trace,
  recorded: Input,
): boolean {
  return baseline.requests.some(({ startedIn, route, cause: { epic } }) => {
    if (startedIn !== recorded.turn) return false
    return !requests.some((it) =>
      it.startedIn >= input.turn
        ? it.route === route
        : it.cause.epic === epic &&
          (it.outcome === 'failed' || (it.endedIn ?? Infinity) > input.turn),
    )
  })
}

import type { Dispatched, Trial } from '../../explore/runSchedule.ts'
import { inputOf, isSameSort } from '../checks/facts.ts'
import type { Cues } from './gesturesOf.ts'

/**
 * The first input that needed something which this run had kept from it. It comes ahead of the reply
 * that set it off, or throws, or asks for what the visitor never did, or does not ask for what it did
 * in the `calm` replay.
 */
export function findImpossible(trial: Trial, calm: Trial, cues: Cues): Dispatched | undefined {
  return trial.dispatched.find((input) => {
    const twin = calm.dispatched.find(
      ({ choice }) => choice !== undefined && choice === input.choice,
    )
    if (!twin || culpritOf(calm) === twin) return false
    if (lacksCue(trial, input, cues) && !lacksCue(calm, twin, cues)) return true
    return culpritOf(trial) === input || (!trial.failure && isMute(trial, input, calm, twin))
  })
}

/** One keystroke may follow the reply to another by chance, so that does not count. */
function lacksCue(trial: Trial, input: Dispatched, cues: Cues): boolean {
  return (cues.get(input.choice) ?? []).some(({ answers }) => {
    const sent = trial.exchanges.filter((it) => it.startedIn < input.step && answers(it)).pop()
    if (!sent || (sent.outcome === 'answered' && sent.endedIn! < input.step)) return false
    const sender = inputOf(trial, sent)
    return !sender || !isSameSort(sender, input)
  })
}

/** The input whose own work ended the run, before any reply to it. */
function culpritOf({
  failure,
  dispatched,
  exchanges,
  timerLog,
  lastStep,
}: Trial): Dispatched | undefined {
  const input = dispatched[dispatched.length - 1]
  if (!input || !['error', 'non-action', 'unanswered'].includes(failure?.kind ?? ''))
    return undefined
  if (input.step === lastStep) return input
  const hasReplies = exchanges.some(
    ({ endedIn = 0, outcome }) => endedIn > input.step && outcome !== 'cancelled',
  )
  return !hasReplies && timerLog.some((it) => it.hasFired && it.cause.input === input.index)
    ? input
    : undefined
}

/** An epic that is busy with a request, or has been ended by one, has its own reason to ask for nothing. */
function isMute({ exchanges }: Trial, input: Dispatched, calm: Trial, twin: Dispatched): boolean {
  return calm.exchanges.some(({ startedIn, route, cause: { epic } }) => {
    if (startedIn !== twin.step) return false
    return !exchanges.some((it) =>
      it.startedIn >= input.step
        ? it.route === route
        : it.cause.epic === epic &&
          (it.outcome === 'failed' || (it.endedIn ?? Infinity) > input.step),
    )
  })
}

import type { Dispatched, Trial } from '../../explore/runSchedule.ts'

/**
 * The first input that shows, by what it does, that it needed something which this run had kept from
 * it. It throws, or asks for what the visitor never did, or does not ask for what it did in the `calm` replay.
 */
export function findImpossible(trial: Trial, calm: Trial): Dispatched | undefined {
  return trial.dispatched.find((input) => {
    const twin = calm.dispatched.find(
      ({ choice }) => choice !== undefined && choice === input.choice,
    )
    if (!twin || culpritOf(calm) === twin) return false
    return culpritOf(trial) === input || (!trial.failure && isMute(trial, input, calm, twin))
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

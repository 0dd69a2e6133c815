import type { Trial } from '../../explore/runSchedule.ts'
import type { Exchange } from '../../stubs/createExchanges.ts'
import { withoutFailures, type Check } from './Check.ts'
import { actsFrom, inputOf, isComplete, isSameSort } from './facts.ts'

/** A failure ends an epic for good, as a `catchError` on its outer pipe does, and the same input is then ignored. */
export const epicEndedCheck: Check = function* (lab, { trial, schedule }) {
  const request = isComplete(trial) ? failureThatEndedAnEpic(trial) : undefined
  if (!request) return []
  const { epic } = request.cause
  const first = inputOf(trial, request)
  const input = trial.dispatched.find(
    (it) => first && isSameSort(it, first) && it.step > request.endedIn!,
  )
  if (!input || actsFrom(trial, epic, input.step)) return []

  // An epic that takes only one action is meant to end.
  const success = yield* lab.run(withoutFailures(schedule))
  const again = success.dispatched.find(({ index }) => index === input.index)
  if (!again || !actsFrom(success, epic, again.step)) return []
  return [
    {
      kind: 'crash',
      sign: { is: 'epicEnded', input },
      trial,
      epic,
      request,
      identity: lab.identify('ended', request),
    },
  ]
}

export function failureThatEndedAnEpic({ exchanges, trace }: Trial): Exchange | undefined {
  return exchanges.find(
    ({ outcome, endedIn, cause }) =>
      outcome === 'failed' &&
      trace.endings.some((it) => it.step === endedIn && it.cause.epic === cause.epic),
  )
}

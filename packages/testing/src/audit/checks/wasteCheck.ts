import { keyOf, type Exchange } from '../../stubs/createExchanges.ts'
import type { Check } from './Check.ts'
import type { Evidence } from './Evidence.ts'
import { isComplete } from './facts.ts'
import { chainBefore } from './chains.ts'

/** One input alone, with nothing going wrong, makes a request that it drops at once, or the same one twice. */
export const wasteCheck: Check = (lab, { trial, schedule }) => {
  const { exchanges } = trial
  const inputs = new Set(
    exchanges.filter(({ startedAt }) => startedAt >= trial.startMs).map(({ cause }) => cause.input),
  )
  if (!isComplete(trial) || schedule.calm || inputs.size !== 1 || schedule.steps.length > 1)
    return []
  if (exchanges.some(({ outcome }) => outcome === 'failed')) return []

  return exchanges.flatMap((request, index): Evidence[] => {
    const { epic, input } = request.cause
    const about = { trial, epic, request }
    const isAlike = (it: Exchange): boolean =>
      it !== request && it.cause.input === input && keyOf(it) === keyOf(request)

    const isDroppedAtOnce = request.outcome === 'cancelled' && request.endedIn === request.startedIn
    if (isDroppedAtOnce && !exchanges.some(isAlike)) {
      // The same pipe may also drop a write, which is another bug.
      const [byRoute] = lab.identify('drops', request)
      return [{ kind: 'droppedRead', sign: { is: 'stillborn' }, ...about, identity: [byRoute] }]
    }

    // A poll has pauses, and a read is right to be made again after a write.
    const first = exchanges.slice(0, index).find((it) => isAlike(it) && it.cause.epic === epic)
    if (!first || chainBefore(request).includes(first) || rootOf(request) !== rootOf(first))
      return []
    const hasWritten = exchanges.some(
      (it) =>
        it.isWrite &&
        !isAlike(it) &&
        it.endedIn! > first.startedIn &&
        it.endedIn! <= request.startedIn,
    )
    return hasWritten
      ? []
      : [
          {
            kind: 'repeatedRequest',
            sign: { is: 'repeated', first },
            ...about,
            identity: lab.identify('repeats', request),
          },
        ]
  })
}

/** The step in which its chain of requests began. */
function rootOf(request: Exchange): number {
  return (chainBefore(request).pop() ?? request).startedIn
}

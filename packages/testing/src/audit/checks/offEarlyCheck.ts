import { chainBefore } from './chains.ts'
import type { Check } from './Check.ts'
import type { Evidence } from './Evidence.ts'
import { isComplete, stateBefore, twinIn } from './facts.ts'

/** A write that had to wait its turn is sent with its flag already off, so the app seems to have saved. */
export const offEarlyCheck: Check = function* (lab, { trial, schedule }) {
  if (
    !schedule.calm ||
    !isComplete(trial) ||
    trial.exchanges.some(({ outcome }) => outcome === 'failed')
  )
    return []
  const queued = trial.exchanges.filter(
    (it) =>
      it.isWrite &&
      chainBefore(it).some(
        ({ route, cause }) => route === it.route && cause.epic === it.cause.epic,
      ) &&
      lab.flags.onIn(stateBefore(trial, it.startedIn + 1)).length === 0,
  )
  const request = queued.pop()
  if (!request) return []

  const calm = yield* lab.run(schedule.calm)
  const twin = twinIn(calm, {
    ...request,
    cause: { input: calm.dispatched[calm.dispatched.length - 1]?.index ?? -1 },
  })
  const [flag] = twin ? lab.flags.onIn(stateBefore(calm, twin.startedIn + 1)) : []
  if (!flag) return []
  const { epic } = request.cause
  const evidence: Evidence = {
    kind: 'offEarly',
    sign: { is: 'offEarly', flag },
    trial,
    epic,
    request,
    identity: lab.identify('off early', request),
  }
  return [evidence]
}

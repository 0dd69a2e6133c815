import { areEqual } from '@epickit/probe/values/differences.ts'
import { valueAt } from '@epickit/probe/values/paths.ts'
import type { Trial } from '../../explore/runSchedule.ts'
import { withoutFailures, type Check } from './Check.ts'
import {
  changesIn,
  inputOf,
  isComplete,
  isHeeded,
  isSameAt,
  leavesOf,
  pathsBetween,
  stateBefore,
  twinIn,
  upToList,
} from './facts.ts'

/** A write that has failed for good leaves the app looking as if it had been made. */
export const silentFailureCheck: Check = function* (lab, { trial, schedule }) {
  const [request, ...others] = trial.exchanges
    .filter(({ outcome }) => outcome === 'failed')
    .reverse()
  const input = request && inputOf(trial, request)
  if (!input || !isComplete(trial) || input !== trial.dispatched[trial.dispatched.length - 1])
    return []
  const isGivenUp = !trial.exchanges.some(
    ({ route, startedIn }) => route === request.route && startedIn > request.startedIn,
  )
  const isStillTrying = trial.timers.some(({ cause }) => cause.input === input.index)
  if (
    !request.isWrite ||
    !isGivenUp ||
    isStillTrying ||
    others.some(({ route }) => route !== request.route)
  )
    return []

  const success = yield* lab.run(withoutFailures(schedule))
  const twin = twinIn(success, request)
  if (twin?.outcome !== 'answered' || !isComplete(success) || !isHeeded(success, twin)) return []
  const [failedState, state] = [trial.run.state, success.run.state]

  // A list that took in, or gave up, what the write is about, before the server had agreed.
  const sent = new Set([...leavesOf(request.args), ...request.name.split('/')])
  const before = stateBefore(trial, input.step)
  const path = changesIn(trial, input.step, request.startedIn)
    .map(upToList)
    .find((list) => {
      const [was, is] = [before, failedState].map((it) => valueAt(it, list))
      if (
        !Array.isArray(was) ||
        !Array.isArray(is) ||
        was.length === is.length ||
        lab.isIgnored(list)
      )
        return false
      const [old, now] = [new Set(leavesOf(was)), new Set(leavesOf(is))]
      return (
        isSameAt(list, failedState, state) &&
        [...sent].some((leaf) => old.has(leaf) !== now.has(leaf))
      )
    })
  const isMistaken =
    areEqual(typesIn(trial, request.endedIn!), typesIn(success, twin.endedIn!)) &&
    typesIn(success, twin.endedIn!).length > 0 &&
    pathsBetween(failedState, state).length === 0
  if (!path && !isMistaken) return []

  const { epic } = request.cause
  return [
    {
      kind: 'silentFailure',
      sign: { is: 'silentFailure', success, path },
      trial,
      epic,
      request,
      identity: lab.identify('silent', request),
    },
  ]
}

function typesIn({ run, actionSteps }: Trial, step: number): unknown[] {
  return run.actions
    .filter((_, index) => actionSteps[index] === step)
    .map(({ action }) => action.type)
}

import type { Timer } from '../clock/createClock.ts'
import {
  describeCall,
  describeSubscription,
  describeTimer,
  section,
  type OpenSubscription,
} from './describeActivity.ts'
import type { Culprit, RunTrace } from './RunTrace.ts'

const HINT =
  'Look for a subscribe inside the epic, a shareReplay with no refCount, or a timer that is never cleared.'

/** What outlived the teardown, if anything. Nobody can cancel a promise, or so the timer behind one. */
export function findLeaks(
  subscriptions: Iterable<OpenSubscription>,
  calls: RunTrace<unknown>['calls'],
  timers: Timer[],
): Culprit | undefined {
  const leaks = [
    ...[...subscriptions].map((it) => ({ ...it, name: it.to, line: describeSubscription(it) })),
    ...calls
      .filter(({ call }) => call.returns === 'observable')
      .map(({ call, cause }) => ({ cause, name: call.name, line: describeCall(call) })),
    ...timers
      .filter((timer) => !isInPromise(timer))
      .map((timer) => ({ cause: timer.cause, name: 'timer', line: describeTimer(timer) })),
  ]
  const [first] = leaks
  if (!first) return undefined
  const lines = leaks.map(({ line }) => line)
  return {
    what: `the epic was torn down, but some of its work went on.${section('Leaked', lines)}\n\n${HINT}`,
    epic: first.cause.epic,
    leaked: first.name,
  }
}

function isInPromise({ mayBeInPromise, origin }: Timer): boolean {
  return Boolean(mayBeInPromise && origin?.stack?.includes('new Promise'))
}

import type { Timer } from '../clock/createClock.ts'
import type { Call } from '@epickit/probe/calls/Call.ts'
import {
  describeCall,
  describeSubscription,
  describeTimer,
  section,
  type OpenSubscription,
} from './describeActivity.ts'

const HINT =
  'Look for a subscribe inside the epic, a shareReplay with no refCount, or a timer that is never cleared.'

/** What outlived the teardown, if anything. Nobody can cancel a promise, or so the timer behind one. */
export function describeLeaks(
  subscriptions: Iterable<OpenSubscription>,
  calls: Call[],
  timers: Timer[],
): string | undefined {
  const leaks = [
    ...[...subscriptions].map(describeSubscription),
    ...calls.filter(({ returns }) => returns === 'observable').map(describeCall),
    ...timers.filter((timer) => !isInPromise(timer)).map(describeTimer),
  ]
  if (leaks.length === 0) return undefined
  return `the epic was torn down, but some of its work went on.${section('Leaked', leaks)}\n\n${HINT}`
}

function isInPromise({ mayBeInPromise, origin }: Timer): boolean {
  return Boolean(mayBeInPromise && origin?.stack?.includes('new Promise'))
}

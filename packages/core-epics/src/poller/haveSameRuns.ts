import { sameValue } from '../feature/sameValue.ts'
import type { PollEntry, PollerState } from './types.ts'

/** Whether the same polls are live, with equal arguments, and the same ones are paused. */
export function haveSameRuns<Arg, Value>(
  a: PollerState<Arg, Value>,
  b: PollerState<Arg, Value>,
): boolean {
  return [...Object.keys(a), ...Object.keys(b)].every(
    (slot) => a[slot] === b[slot] || sameValue(workOf(a[slot]), workOf(b[slot])),
  )
}

function workOf(entry: PollEntry<unknown, unknown> | undefined): unknown {
  return entry?.run && [entry.run, entry.poll.status === 'paused']
}

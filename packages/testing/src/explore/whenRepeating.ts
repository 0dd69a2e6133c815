import type { Activity } from '../run/createSimulation.ts'

const REPEATS = 4

/**
 * Gives a function to call after each turn. It says when a run has nothing new left to show, as a
 * poller soon has not: since `lastInputMs`, the same actions and requests have just come round again.
 */
export function whenRepeating(lastInputMs: number): (activity: Activity) => boolean {
  /** For each action type and request, the moments at which it came since the last new one. */
  const seen = new Map<unknown, Set<number>>()
  let [actionsSeen, requestsSeen, newAt] = [0, 0, lastInputMs]
  let hasRepeated = false

  function note(name: unknown, at: number): void {
    if (at <= lastInputMs) return
    if (!seen.has(name)) {
      seen.set(name, new Set()).forEach((moments) => moments.clear())
      newAt = at
      hasRepeated = false
    }
    if (seen.get(name)!.add(at).size >= REPEATS) hasRepeated = true
  }

  return ({ clock, actions, requests }) => {
    const now = clock.scheduler.frame
    while (actionsSeen < actions.length) note(actions[actionsSeen++]!.action.type, now)
    while (requestsSeen < requests.length) note(requests[requestsSeen++]!.name, now)
    return (
      hasRepeated &&
      requests.every(({ outcome, pinnedMs }) => outcome !== 'pending' || pinnedMs === Infinity) &&
      // An older timer that has yet to fire, such as a deadline, will bring something new.
      clock
        .epicTimers()
        .every(
          ({ setAt, delayMs, dueAt }) => dueAt > now && (setAt > newAt || dueAt > setAt + delayMs),
        )
    )
  }
}

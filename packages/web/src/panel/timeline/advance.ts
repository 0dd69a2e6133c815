import type { Mark, Timeline } from './types.ts'

/** How long the view goes on moving after the last event. */
const TAIL_MS = 600

/** Longer than any poll's interval, so that those are drawn to scale. */
const MAX_SILENCE_MS = 3500

/** Moves the timeline on as time passes. It stands still in a silence, so that it can be read. */
export function advance(timeline: Timeline, clockMs: number, cause: 'tick' | 'event'): Timeline {
  const { offsetMs = clockMs, lastEventAt, cuts } = timeline
  const time = clockMs - offsetMs
  const marks = timeline.marks.map((mark) => endIfDue(mark, time))
  const isBusy = timeline.marks.some(isOpen)

  if (cause === 'tick') {
    if (isBusy) return { ...timeline, marks, now: time, lastEventAt: time }
    const now = Math.min(time, lastEventAt + TAIL_MS)
    return now === timeline.now ? timeline : { ...timeline, now }
  }

  const isCut = !isBusy && time - lastEventAt > MAX_SILENCE_MS
  const now = isCut ? lastEventAt + 2 * TAIL_MS : time
  return {
    ...timeline,
    marks,
    cuts: isCut ? [...cuts, now - TAIL_MS] : cuts,
    now,
    lastEventAt: now,
    offsetMs: clockMs - now,
  }
}

function isOpen(mark: Mark): boolean {
  return mark.kind !== 'action' && mark.endedAt === undefined
}

function endIfDue(mark: Mark, time: number): Mark {
  const isDue = mark.kind === 'backoff' && isOpen(mark) && (mark.dueAt ?? Infinity) <= time
  return isDue ? { ...mark, endedAt: mark.dueAt } : mark
}

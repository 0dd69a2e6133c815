import type { Call } from '@epickit/testing/recorder'
import { featureOf } from './featureOf.ts'
import { pendingWork } from './pendingWork.ts'
import type { FeatureName, Marble, Mark, Timeline, Request, ShopEvent, Wait } from './types.ts'
import { waitAfter } from './waitAfter.ts'

export const MAX_MARKS = 400

/** Draws an event at the timeline's present. Beyond `MAX_MARKS`, the oldest marks go. */
export function addEvent(timeline: Timeline, event: ShopEvent): Timeline {
  const feature = featureOf(event)
  if (!feature) return timeline

  const place = { id: timeline.nextId, feature, at: timeline.now }
  const all =
    event.kind === 'action'
      ? withAction(timeline.marks, { ...event, ...place })
      : withCall(timeline.marks, event.call, place)
  const marks = all.slice(-MAX_MARKS)
  const cuts = timeline.cuts.filter((at) => at > (marks[0]?.at ?? 0))
  // An event makes at most two marks: its own, and a wait.
  return { ...timeline, marks, cuts, nextId: place.id + 2 }
}

function withAction(marks: Mark[], marble: Marble): Mark[] {
  const wait = waitAfter(marble)
  const isOver = ({ feature, key, work }: Wait): boolean =>
    pendingWork(marble.after, feature, key) !== work
  return [...endWaits(marks, marble.at, isOver), marble, ...(wait ? [wait] : [])]
}

function withCall(
  marks: Mark[],
  call: Call,
  place: { id: number; feature: FeatureName; at: number },
): Mark[] {
  const { outcome } = call
  if (marks.some((mark) => mark.kind === 'request' && mark.call === call)) {
    const endedAt = outcome === 'pending' ? undefined : place.at
    return marks.map((mark) =>
      mark.kind === 'request' && mark.call === call ? { ...mark, outcome, endedAt } : mark,
    )
  }
  if (outcome !== 'pending') return marks // It began before the oldest mark.

  const request: Request = { ...place, kind: 'request', call, outcome }
  const isOver = ({ feature, key }: Wait): boolean =>
    feature === place.feature && (feature !== 'orderPolls' || key === call.args[0])
  return [...endWaits(marks, place.at, isOver), ...silentBackoff(marks, request), request]
}

function endWaits(marks: Mark[], endedAt: number, isOver: (wait: Wait) => boolean): Mark[] {
  return marks.map((mark) =>
    mark.kind !== 'action' && mark.kind !== 'request' && mark.endedAt === undefined && isOver(mark)
      ? { ...mark, endedAt }
      : mark,
  )
}

/** `retryWithBackoff` announces nothing. Its wait shows when a request follows a failure unasked. */
function silentBackoff(marks: Mark[], { id, feature, at }: Request): Wait[] {
  const last = marks.findLast((mark) => mark.feature === feature)
  return last?.kind === 'request' && last.outcome === 'failed'
    ? [{ id: id + 1, feature, kind: 'backoff', at: last.endedAt ?? at, endedAt: at }]
    : []
}

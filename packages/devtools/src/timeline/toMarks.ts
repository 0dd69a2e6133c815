import type { CapturedEvent, RequestEvent } from '@epickit/probe/epics/events.ts'
import type { Reading } from '../lab/createLab.ts'
import { describeAction, describeFault, describeRequest } from './describeMark.ts'
import { findLanes } from './findLanes.ts'
import { isTogether } from './isTogether.ts'
import { readWaits } from './readWaits.ts'
import { typeOf } from './typeOf.ts'
import type { Mark } from './types.ts'

/** More actions of one type than this, each hard on the last, become one marble. */
const MAX_RUN = 3

/** What there is to draw of the events, as they stand now. */
export function toMarks(reading: Reading): Mark[] {
  const { events, firstId } = reading
  const laneOf = findLanes(reading)
  const requests = events.filter((event) => event.kind === 'request')
  const madeBy = exchangesOfCalls(requests)
  const folded = new Set(madeBy.values())
  const describeWait = readWaits(events, laneOf)

  function toMark(event: CapturedEvent, index: number): Mark | undefined {
    const mark = { id: firstId + index, lane: laneOf(event), at: event.at, event }
    if (event.kind === 'action') return { ...mark, ...describeAction(event) }
    if (event.kind !== 'request' && event.kind !== 'wait')
      return { ...mark, ...describeFault(event) }

    const bar = { ...mark, endedAt: event.endedAt ?? Infinity }
    if (event.kind === 'request') {
      const { http } = madeBy.get(event) ?? event
      return folded.has(event) ? undefined : { ...bar, ...describeRequest(event), http }
    }
    const wait = describeWait(event)
    return wait && { ...bar, ...wait }
  }

  return withoutRuns(events.map(toMark).filter((mark) => mark !== undefined))
}

/** A dependency that uses `fetch` makes one request, not two. */
function exchangesOfCalls(requests: RequestEvent[]): Map<RequestEvent, RequestEvent> {
  const madeBy = new Map<RequestEvent, RequestEvent>()
  requests.forEach((exchange, index) => {
    if (!exchange.http || exchange.sender === 'epic') return
    // A function is known to be a call only as it returns, which is after its `fetch` began.
    const neighbours = requests.slice(Math.max(0, index - 10), index + 2)
    const call = neighbours.find(
      (it) =>
        it.call &&
        !madeBy.has(it) &&
        isTogether(it.at, exchange.at) &&
        (exchange.sender === undefined || it.epic === exchange.epic),
    )
    if (call) madeBy.set(call, exchange)
  })
  return madeBy
}

/** Keeps a flood from pushing every other lane out of sight: a run ends in its newest, with a count. */
function withoutRuns(marks: Mark[]): Mark[] {
  const runs = new Map<string, { last: Mark; length: number }>()
  const hidden = new Set<Mark>()
  for (const mark of marks) {
    if (mark.event.kind !== 'action') continue
    const key = `${mark.lane} ${typeOf(mark.event.action)}`
    const run = runs.get(key)
    const length = run && isTogether(run.last.at, mark.at) ? run.length + 1 : 1
    if (run && length > MAX_RUN) {
      hidden.add(run.last)
      const times = ` ×${length - MAX_RUN + 1}`
      mark.caption += times
      mark.title += times
    }
    runs.set(key, { last: mark, length })
  }
  return marks.filter((mark) => !hidden.has(mark))
}

import { createAxis, type Axis } from './createAxis.ts'
import type { Mark } from './types.ts'

export const MAX_PX_PER_MS = 0.16
export const MARBLE_PX = 18
const STEP_PX = MARBLE_PX + 2
const MIN_WAIT_PX = 6

export interface Box {
  mark: Mark
  left: number
  width: number
  /** Marbles are in row 0, and requests and waits in the rows below. */
  row: number
  /** How much is free beside it, for its caption. */
  room: number
}

export interface Lane {
  name: string
  boxes: Box[]
  rows: number
  /** Where its last mark ends. */
  right: number
}

export interface Layout extends Pick<Axis, 'seconds' | 'cuts'> {
  /** In order of time. */
  boxes: Box[]
  lanes: Map<string, Lane>
  width: number
}

/** Places the marks so that none covers another. Where they crowd, time is stretched for all lanes. */
export function layOut(marks: Mark[], now: number, pxPerMs = MAX_PX_PER_MS): Layout {
  const axis = createAxis(marks[0]?.at ?? now, pxPerMs)
  const lanes = new Map<string, Lane>()
  const rowsByLane = new Map<string, Box[]>()
  /** The bars that have begun and not ended, the first to end first. */
  const open: Box[] = []

  function endBarsUntil(at: number): void {
    while (open[0] && open[0].mark.endedAt! <= at) {
      const box = open.shift()!
      box.width = Math.max(box.width, axis.advance(box.mark.endedAt!, true) - box.left)
    }
  }

  function place(mark: Mark): Box {
    endBarsUntil(mark.at)
    const x = axis.advance(mark.at, open.length > 0)
    const lastByRow = rowsByLane.get(mark.lane) ?? []
    rowsByLane.set(mark.lane, lastByRow)

    const isMarble = mark.endedAt === undefined
    const row = isMarble ? 0 : chooseRow(lastByRow, mark.at)
    const previous = lastByRow[row]
    const left = axis.reach(previous ? rightOf(previous) + (isMarble ? STEP_PX - MARBLE_PX : 0) : x)
    if (previous) previous.room = left - rightOf(previous)

    const width = mark.event.kind === 'wait' ? MIN_WAIT_PX : MARBLE_PX
    const box = (lastByRow[row] = { mark, left, width, row, room: Infinity })
    if (!isMarble) {
      const later = open.findIndex((other) => other.mark.endedAt! > mark.endedAt!)
      open.splice(later < 0 ? open.length : later, 0, box)
    }
    return box
  }

  /** The first row whose last bar has ended. */
  function chooseRow(lastByRow: Box[], at: number): number {
    let row = 1
    while ((lastByRow[row]?.mark.endedAt ?? 0) > at) row++
    return row
  }

  const boxes = marks.map(place)
  endBarsUntil(now)
  const end = axis.end(now, open.length > 0)
  for (const box of open) box.width = Math.max(box.width, end - box.left)

  for (const box of boxes) {
    const name = box.mark.lane
    const lane = lanes.get(name) ?? { name, boxes: [], rows: 1, right: 0 }
    lanes.set(name, lane)
    lane.boxes.push(box)
    lane.rows = Math.max(lane.rows, box.row + 1)
    lane.right = Math.max(lane.right, rightOf(box))
  }
  return { boxes, lanes, width: end + STEP_PX, seconds: axis.seconds, cuts: axis.cuts }
}

function rightOf({ left, width }: Box): number {
  return left + width
}

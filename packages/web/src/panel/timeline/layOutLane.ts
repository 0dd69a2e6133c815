import type { Mark } from './types.ts'

const PX_PER_MS = 0.16
const MARBLE_STEP_PX = 13
const MIN_BAR_PX = 20

export interface Box {
  mark: Mark
  left: number
  /** Marbles all have the same. */
  width?: number
  /** Marbles and waits are in row 0, and requests in the rows below. */
  row: number
}

export function toPx(ms: number): number {
  return Math.round(ms * PX_PER_MS)
}

/** Places a lane's marks so that each can be seen: marbles make way sideways, and bars downwards. */
export function layOutLane(marks: Mark[], origin: number, now: number): Box[] {
  let nextMarble = -Infinity
  const rowEnds: number[] = []

  return marks.map((mark) => {
    const left = toPx(mark.at - origin)
    if (mark.kind === 'action') {
      const shifted = Math.max(left, nextMarble)
      nextMarble = shifted + MARBLE_STEP_PX
      return { mark, left: shifted, row: 0 }
    }

    const length = toPx((mark.endedAt ?? now) - origin) - left
    if (mark.kind !== 'request') return { mark, left, width: length, row: 0 }

    const width = Math.max(length, MIN_BAR_PX)
    const free = rowEnds.findIndex((end) => end <= left)
    const index = free < 0 ? rowEnds.length : free
    rowEnds[index] = left + width
    return { mark, left, width, row: index + 1 }
  })
}

import type { CapturedEvent } from '@epickit/probe/epics/events.ts'

export const MAX_EVENTS = 1000

export interface Excerpt {
  /** Oldest first. They are numbered from `firstId` on. */
  events: CapturedEvent[]
  firstId: number
}

export interface History {
  add: (event: CapturedEvent) => void
  clear: () => void
  read: () => Excerpt
}

/** The newest events, in a ring. This is all that the panel costs a dispatch, open or closed. */
export function createHistory(): History {
  let ring: CapturedEvent[] = []
  let clearedAt = 0
  let count = 0

  return {
    add(event) {
      ring[count++ % MAX_EVENTS] = event
    },
    clear() {
      ring = []
      clearedAt += count
      count = 0
    },
    read() {
      const oldest = count % MAX_EVENTS
      const events = [...ring.slice(oldest), ...ring.slice(0, oldest)]
      return { events, firstId: clearedAt + count - events.length }
    },
  }
}

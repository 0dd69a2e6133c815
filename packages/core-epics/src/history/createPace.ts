import { asyncScheduler } from 'rxjs'

const WINDOW_MS = 30_000
const FREE_WRITES = 20
const REST_MS = 750

/**
 * Counts a write to the history, and says how long to rest before the next. Safari throws at 100 in
 * 30 seconds, and this allows 60. Most searches never rest, so a click finds the URL up to date.
 */
export function createPace(): () => number {
  let writtenAt: number[] = []
  return () => {
    const now = asyncScheduler.now()
    writtenAt = [...writtenAt.filter((at) => now - at < WINDOW_MS), now]
    return writtenAt.length < FREE_WRITES ? 0 : REST_MS
  }
}

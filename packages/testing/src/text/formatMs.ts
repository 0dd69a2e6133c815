/** A time to the microsecond, for an axis. */
export function timeLabel(ms: number): string {
  return String(Math.round(ms * 1000) / 1000)
}

export function formatMs(ms: number): string {
  return `${timeLabel(ms)} ms`
}

import { asyncScheduler } from 'rxjs'

/**
 * Reads a reply's `Retry-After`, given in seconds or as a date, into milliseconds from now. A date
 * counts from the reply's own `Date`, as the device's clock may be hours out.
 */
export function parseRetryAfter(header: (name: string) => unknown): number | undefined {
  const retryAfter = String(header('retry-after'))
  if (/^\d+(\.\d+)?$/.test(retryAfter)) return Number(retryAfter) * 1000
  const dateMs = parseDate(retryAfter)
  if (dateMs === undefined) return undefined
  return Math.max(0, dateMs - (parseDate(String(header('date'))) ?? asyncScheduler.now()))
}

function parseDate(text: string): number | undefined {
  // `Date.parse` makes a date of almost anything, "-5" included. HTTP dates have a time of day.
  if (!/\d:\d\d:\d/.test(text)) return undefined
  // They are always in GMT, though the oldest of their three forms doesn't say so.
  return Date.parse(/ \d{4}$/.test(text) ? `${text} GMT` : text) || undefined
}

import { asyncScheduler } from 'rxjs'

/** Reads a `Retry-After` header, given in seconds or as a date, into milliseconds from now. */
export function parseRetryAfter(header: string): number | undefined {
  if (/^\d+(\.\d+)?$/.test(header)) return Number(header) * 1000
  // `Date.parse` makes a date of almost anything, "-5" included. HTTP dates have a time of day.
  if (!/\d:\d\d:\d/.test(header)) return undefined
  // They are always in GMT, though the oldest of their three forms doesn't say so.
  const dateMs = Date.parse(/ \d{4}$/.test(header) ? `${header} GMT` : header)
  return Number.isNaN(dateMs) ? undefined : Math.max(0, dateMs - asyncScheduler.now())
}

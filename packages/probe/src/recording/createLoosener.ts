import { isDate, isError, isPlainObject } from '../values/kinds.ts'
import { Source } from '../values/toSource.ts'
import { REDACTED } from './redact.ts'
import { SLACK_MS } from './slack.ts'
import { toData } from '../values/toData.ts'
import type { Recording } from './types.ts'

/** What `toData` leaves of a thing that is not data. */
const PLACEHOLDER =
  /^\[(function|circular|[A-Z]\w*(Request|Response|Signal|Element|Event|Promise))]$/
const ISO_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$/

/**
 * Gives a function that puts Jest's and Vitest's wildcards in place of what a replay cannot bring
 * back exactly: a reading of the clock, an error object, a secret, or anything that is not data.
 */
export function createLoosener(recording: Recording): (value: unknown) => unknown {
  const { startDate, untilMs, preloadedState, input, dependencies, requests } = recording
  // A time that came from outside, as in a reply, is replayed like any other value.
  const given = new Set<unknown>()
  const replies = [
    ...requests.map(({ reply }) => reply),
    ...Object.values(dependencies).map((it) =>
      'calls' in it ? it.calls.map((call) => call.replies) : it,
    ),
  ]
  toData([preloadedState, input, replies], (_name, value) => {
    given.add(isDate(value) ? value.getTime() : value)
    return value
  })

  function isFromClock(value: unknown): boolean {
    const time = isDate(value) ? value.getTime() : value
    const ms = typeof time === 'string' && ISO_TIME.test(time) ? Date.parse(time) : time
    const isDuring =
      typeof ms === 'number' && ms >= startDate && ms <= startDate + untilMs + SLACK_MS
    return isDuring && !given.has(time)
  }

  return function loosen(value): unknown {
    const isText = typeof value === 'string'
    if (isText && value.includes(REDACTED)) return new Source('expect.any(String)')
    if (isFromClock(value) || isError(value) || (isText && PLACEHOLDER.test(value))) {
      return new Source('expect.anything()')
    }
    if (Array.isArray(value)) return value.map(loosen)
    if (!isPlainObject(value)) return value
    return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, loosen(field)]))
  }
}

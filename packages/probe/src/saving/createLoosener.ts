import { givenIn } from '../recording/mapRecording.ts'
import { MARK, REDACTED } from '../recording/marks.ts'
import { SLACK_MS } from '../recording/slack.ts'
import type { Recording } from '../recording/types.ts'
import { fieldsOfRecord, isImmutable, isRecord, mapImmutable } from '../values/immutable.ts'
import { isDate, isError, isObject, tagOf } from '../values/kinds.ts'
import { PLACEHOLDER } from '../values/toData.ts'
import { Source } from '../values/toSource.ts'

const ISO_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$/

/**
 * Gives a function that puts Jest's and Vitest's wildcards in place of what a replay cannot bring
 * back exactly: a reading of the clock, an error object, a secret, a random value, or what is not data.
 */
export function createLoosener(recording: Recording): (value: unknown) => unknown {
  const { startDate, untilMs } = recording
  // A time that came from outside, as in a reply, is replayed like any other value.
  const given = givenIn(recording)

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
    if (
      isFromClock(value) ||
      isError(value) ||
      (isText && (PLACEHOLDER.test(value) || MARK.test(value)))
    )
      return new Source('expect.anything()')
    if (Array.isArray(value)) return value.map(loosen)
    // A Record equals only those of its own class, which the file does not have.
    if (isObject(value) && isImmutable(value))
      return isRecord(value)
        ? new Source('expect.objectContaining', [loosen(fieldsOfRecord(value))])
        : mapImmutable(value, loosen)
    if (!isObject(value) || tagOf(value) !== 'Object' || Symbol.iterator in value) return value
    const known = Object.entries(value).filter(([key]) => !MARK.test(key))
    const fields = Object.fromEntries(known.map(([key, field]) => [key, loosen(field)]))
    return known.length < Object.keys(value).length
      ? new Source('expect.objectContaining', [fields])
      : fields
  }
}

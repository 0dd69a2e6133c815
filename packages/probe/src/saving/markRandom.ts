import { givenIn, mapRecording } from '../recording/mapRecording.ts'
import { RANDOM } from '../recording/marks.ts'
import { SLACK_MS } from '../recording/slack.ts'
import type { Recording } from '../recording/types.ts'

/** A long fraction, a long number, or a long mix of letters and digits, such as a UUID. */
const LOOKS_RANDOM = /^(0?\.\d{8,}|\d{7,}|(?=.*\d)(?=.*[a-z])[\w-]{8,})$/i
const IN_URL = /([/?=])([\w.-]{6,})(?=[/?&#]|$)/g

/**
 * Where the app has drawn random numbers, marks the values that look random and came from nowhere
 * else: in the requests that follow at once, or, if the numbers could not be recorded, in all requests
 * and in the last state.
 */
export function markRandom(recording: Recording): Recording {
  const isLost = recording.unrecorded?.some(({ kind }) => kind === 'random')
  if (!isLost && !recording.randomNumbers) return recording
  const given = new Set([...givenIn(recording)].map(String))
  const isRandom = (text: string): boolean => LOOKS_RANDOM.test(text) && !given.has(text)

  function leaf(value: unknown): unknown {
    if (typeof value === 'number') return value < 1 && isRandom(String(value)) ? RANDOM : value
    if (typeof value !== 'string') return value
    return isRandom(value)
      ? RANDOM
      : value.replace(IN_URL, (all, start: string, part: string) =>
          isRandom(part) ? start + RANDOM : all,
        )
  }
  const followsDraw = (at: number): boolean =>
    !!recording.randomNumbers?.some(([ms]) => ms <= at && at - ms <= SLACK_MS)
  return mapRecording(recording, (part) =>
    (part.is === 'question' ? isLost || followsDraw(part.at) : part.is === 'lastState' && isLost)
      ? { leaf }
      : {},
  )
}

import { givenIn, mapRecording } from '../recording/mapRecording.ts'
import { RANDOM } from '../recording/marks.ts'
import type { Recording } from '../recording/types.ts'

/** A long fraction, or a long number or word with a digit in it, such as a UUID. */
const LOOKS_RANDOM = /^(0?\.\d{8,}|(?=.*\d)[\w-]{6,})$/
const IN_URL = /([/?=])([\w.-]{6,})(?=[/?&#]|$)/g

/**
 * Where the app has drawn random numbers, marks the values in its requests that look random and came
 * from nowhere else. If the numbers could not be recorded, those in its last state too.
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
  return mapRecording(recording, ({ is }) =>
    is === 'question' || (is === 'lastState' && isLost) ? { leaf } : {},
  )
}

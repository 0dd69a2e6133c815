import type { RawRecording } from '../recording/createTape.ts'
import { mapRecording, type Part } from '../recording/mapRecording.ts'
import { REDACTED } from '../recording/marks.ts'
import type { Recording } from '../recording/types.ts'
import type { Place } from '../values/toData.ts'
import { createNames } from './createNames.ts'
import { createSpreader } from './createSpreader.ts'
import { fieldAt, findTyping, type Typing } from './findTyping.ts'
import { hideWithin } from './hideWithin.ts'
import { toRecordedRequest } from './toRecordedRequest.ts'

/** A request that is made this soon after a keystroke may carry what had been typed. */
const AFTER_TYPING_MS = 2000

/**
 * A copy without secrets. They are found by the names of their places, and are then hidden wherever
 * else they have travelled, and in the keystrokes that spelt them.
 */
export function redact(raw: RawRecording, more?: RegExp): Recording {
  const names = createNames(more)
  const found = new Set<string>()
  const hide = (text: string, place: Place): string =>
    hideWithin(text, place, names, (secret) => found.add(secret))

  // A request's headers are not kept, but what they tell of secrets is.
  for (const { http } of raw.requests)
    for (const [name, value] of Object.entries({ ...http?.headers, ...http?.response?.headers }))
      if (names.isSecretParameter(name, value)) found.add(value)
  const requests = raw.requests
    .filter(({ sender }) => sender !== 'dependency')
    .map(toRecordedRequest)
  const named = mapRecording({ ...raw, requests }, () => ({
    leaf: (value, place) => (typeof value === 'string' ? hide(value, place) : value),
    key: (key) => hide(key, { key: '' }),
  }))

  const { secrets, typings } = withTyping(found, findTyping(raw.input))
  const spread = createSpreader(secrets)

  function isTyped(text: string, place: Place, part: Part): boolean {
    if (part.is === 'input')
      return typings.some((it) => it.strokes.has(part.index) && it.field === fieldAt(place))
    return part.is === 'question' && typedBy(part.at).includes(text)
  }

  function typedBy(ms: number): string[] {
    const isRecent = (index: number): boolean =>
      ms >= raw.input[index]![0] && ms <= raw.input[index]![0] + AFTER_TYPING_MS
    return typings.flatMap(({ strokes, texts }) =>
      [...strokes.keys()].some(isRecent) ? texts : [],
    )
  }

  return mapRecording(named, (part) => ({
    leaf(value, place) {
      if (typeof value !== 'string' || value === '' || names.isLabelAt(value, place)) return value
      return isTyped(value, place, part) ? REDACTED : spread.inText(value)
    },
    key: spread.inKey,
  }))
}

/** The first letters of a password are hidden only where they were typed: an "a" may stand anywhere. */
function withTyping(found: Set<string>, all: Typing[]): { secrets: string[]; typings: Typing[] } {
  const lastOf = ({ texts }: Typing): string => texts[texts.length - 1]!
  const unfinished = new Set(
    all.flatMap((it) =>
      found.has(lastOf(it)) ? it.texts.filter((text) => text !== lastOf(it)) : [],
    ),
  )
  const whole = new Set([...found].filter((text) => !unfinished.has(text)))
  const spells = ({ texts, isKeyByKey }: Typing): boolean =>
    texts.some((text) => whole.has(text)) ||
    // Key by key, there is no telling where one field ends and the next begins.
    (!!isKeyByKey && [...whole].some((secret) => texts.some((text) => text.includes(secret))))
  const typings = all.filter(spells)
  return { secrets: [...whole, ...typings.map(lastOf)], typings }
}

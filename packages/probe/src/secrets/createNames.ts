import { isPlainObject } from '../values/kinds.ts'
import { PLACEHOLDER, type Place } from '../values/toData.ts'

// Nothing but names can say what is secret, so all of this is a guess.

const WORDS =
  'pass(word|wd|phrase|code|key)|cookie|token|secret|authorization|credential|(api|private).?key|nonce'
const HAS_WORD = new RegExp(WORDS, 'i')
/** `accessToken` holds one. `tokenType` and `passwordReset` only have to do with one. */
const ENDS_IN_WORD = new RegExp(
  `(${WORDS})s?\\d*$|^(old|new|current|confirm|user)?_?(pass|pwd|jwt|otp)$`,
  'i',
)
const IS_WORD = new RegExp(`^(${WORDS})s?$`, 'i')
/** In a URL or a header, these are secrets too. As a property's name they are too common. */
const PARAMETER = /^(x-)?(key|auth|sig|signature|sid|session(.?id)?)$|-signature$/i

const STATUS =
  /^(idle|pending|loading|fulfilled|rejected|succeeded|success|failed|failure|error|bearer|include|same-origin|omit)$/i
const ORDINARY_KEY =
  /(status|state|step|stage|phase|type|kind|mode|error|message|strength|label|name|user|e-?mail|expir\w*|field|form|(?<!\bs|session_?)id|path|route|redirect\w*)$/i
/** These say nothing of what they hold, so it is what the name around them says. */
const CARRIER =
  /^(payload|\w*value|val|input|text|data|current|new|old|next|confirm\w*|repeat\w*)$/i
/** A field's name may stand beside its value, as in `{ name: 'password', value }`. */
const NAMING_KEYS = ['name', 'field', 'fieldName', 'key', 'id', 'path', 'type']
const PLAIN_WORDS = /^\p{L}{1,14}([\s_.,'’!-]+\p{L}{1,14})*[.!]?$/u
const CAMEL_CASE = /^[a-z]{2,14}([A-Z]+[a-z]{2,14})+$/
/** No step, status, name or route is this long and has no space in it. */
const TOKEN_LIKE = /^(?=.*\d)[^\s@/:]{20,}$|^eyJ/
const JWT = /^eyJ[\w-]+\.[\w-]+\.[\w-]*$/
/** A slice may be all one status, as in `forgotPassword: 'initial'`. */
const FEATURE = /^(forgot(ten)?|reset|recover|change)_?password$/i
/** A list of words may begin with one of these, and is then no name and value. */
const PLURAL = /^(cookie|token|secret)s$/i

export interface Names {
  /** Whether a text is a secret by where it stands. */
  isSecretAt: (text: string, place: Place) => boolean
  isSecretParameter: (name: string, value: string) => boolean
  /** Whether the text only says what something is, as an action's type and a field's name do. */
  isLabelAt: (text: string, place: Place) => boolean
}

/** `more` are the app's own names for secrets. Every text under one of those is hidden. */
export function createNames(more?: RegExp): Names {
  const isOwn = (name: string): boolean => !!more && new RegExp(more.source, 'i').test(name)
  const holdsOne = (name: unknown): boolean =>
    typeof name === 'string' && (ENDS_IN_WORD.test(stemOf(name)) || isOwn(name))
  const concernsOne = (name: string): boolean => HAS_WORD.test(stemOf(name)) || holdsOne(name)

  const isLabelAt: Names['isLabelAt'] = (text, { key }) =>
    key === 'type' || (NAMING_KEYS.includes(String(key)) && IS_WORD.test(text))

  const isSecretAt: Names['isSecretAt'] = (text, place) => {
    if (text === '' || STATUS.test(text) || PLACEHOLDER.test(text) || isLabelAt(text, place))
      return false
    const [key = '', ...outer] = keysOf(place)
    const around = [...outer, ...typesAround(place)]
    if (JWT.test(text) || [key, ...around].some(isOwn)) return true

    const isPlain = PLAIN_WORDS.test(text) || CAMEL_CASE.test(text)
    const beside = namesBeside(place).filter((name) => !(isPlain && PLURAL.test(String(name))))
    if (isPlain && FEATURE.test(key) && isSlice(place)) return false
    if (holdsOne(key) || beside.some(holdsOne)) return true
    if (concernsOne(key))
      return !ORDINARY_KEY.test(key) || /field$/i.test(key) || TOKEN_LIKE.test(text)

    const concerned = around.filter(concernsOne)
    if (concerned.length === 0) return false
    if (ORDINARY_KEY.test(key) && !CARRIER.test(key)) return TOKEN_LIKE.test(text)
    // A feature such as `forgotPassword` holds ordinary words too. A table of `tokens` does not.
    return !isPlain || CARRIER.test(key) || concerned.some((name) => IS_WORD.test(name))
  }

  return {
    isSecretAt,
    isLabelAt,
    isSecretParameter: (name, value) => PARAMETER.test(name) || isSecretAt(value, { key: name }),
  }
}

/** Without the arguments of a cache's key, a URL's query or a form's brackets. */
function stemOf(name: string): string {
  return /\s/.test(name) ? '' : name.replace(/(\(|\?|#)(?!\)).*|]$/, '')
}

/** The names that a place goes by, the nearest first. */
function keysOf(place: Place | undefined): string[] {
  if (!place) return []
  return [
    ...(typeof place.key === 'string' && place.key ? [place.key] : []),
    ...keysOf(place.outer),
  ]
}

function isSlice({ holder, outer }: Place): boolean {
  return isPlainObject(holder) && !('type' in holder) && outer?.key === '' && !outer.holder
}

function typesAround(place: Place | undefined): string[] {
  if (!place) return []
  const { type } = Object(place.holder) as { type?: unknown }
  return [
    ...(typeof type === 'string' ? [type.replace(/\s/g, '')] : []),
    ...typesAround(place.outer),
  ]
}

/** As in `['Authorization', value]`, `{ name, value }`, and Redux Form's `{ meta: { field }, payload }`. */
export function namesBeside({ key, holder }: Place): unknown[] {
  if (Array.isArray(holder)) return key === 1 ? [holder[0]] : []
  if (!isPlainObject(holder) || !CARRIER.test(String(key))) return []
  return [holder, holder.meta].flatMap((it) =>
    isPlainObject(it) ? NAMING_KEYS.map((naming) => it[naming]) : [],
  )
}

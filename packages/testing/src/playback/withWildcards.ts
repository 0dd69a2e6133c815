import { MARK } from '@epickit/probe/recording/marks.ts'
import { SLACK_MS } from '@epickit/probe/recording/slack.ts'
import { areEqual } from '@epickit/probe/values/differences.ts'
import { isDate, isObject, tagOf } from '@epickit/probe/values/kinds.ts'

/** How much a replay's request may differ from a recorded one. */
export type Leeway =
  /** Only in a secret or a random value, as the recording marks them. */
  | 'marks'
  /** Also in a cache-buster, and a little in a reading of the clock. */
  | 'nearTimes'
  /** Also by any time. */
  | 'anyTimes'
  /** Also in the whole of a text that has a mark in it. */
  | 'markedTexts'

/** In milliseconds, or in seconds since 2020, since an id may have ten digits too, or in ISO form. */
const TIME =
  /\b1(?:\d{12}|[6-9]\d{8})\b|\d{4}-\d\d-\d\dT\d\d(?::|%3A)\d\d(?::|%3A)\d\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d)/
/** As in `?0.8171…` and `?r=0.8171…`. One that has a longer name is a value. */
const FRACTION = /(?<!\w{3}=)\b0\.\d{10,}\b/
/** A counter, a time or a random word. */
const NONCE = /(?!(?:true|false|null|undefined|NaN)\b)[\w.-]+/.source
const CACHE_BUSTER = new RegExp(
  `\\b(?:_+|_?ts|cb|rnd|rand(?:om)?|no_?cache|cache_?bust\\w*|timestamp)=${NONCE}`,
)
const VARYING = new RegExp(
  `(${[MARK, CACHE_BUSTER, TIME, FRACTION].map((it) => it.source).join('|')})`,
  'i',
)

/** The same value, with a matcher in place of each part that may differ. */
export function withWildcards(value: unknown, leeway: Leeway): unknown {
  if (typeof value === 'string' && leeway === 'markedTexts' && MARK.test(value))
    return { asymmetricMatch: () => true }
  if (typeof value === 'string' || isDate(value) || Number.isInteger(value))
    return wildcardFor(value, leeway)
  if (Array.isArray(value)) return value.map((item) => withWildcards(item, leeway))
  if (!isObject(value) || tagOf(value) !== 'Object' || Symbol.iterator in value) return value
  const known = Object.entries(value).filter(([key]) => !MARK.test(key))
  const fields = known.map(([key, field]) => [key, withWildcards(field, leeway)] as const)
  if (known.length === Object.keys(value).length) return Object.fromEntries(fields)
  // There is no telling which of the other keys held the secret.
  return {
    asymmetricMatch: (given: unknown) =>
      isObject(given) && fields.every(([key, field]) => areEqual(field, Reflect.get(given, key))),
  }
}

function wildcardFor(value: unknown, leeway: Leeway): unknown {
  // Every second part is one that varies.
  const parts = textOf(value).split(leeway === 'marks' ? new RegExp(`(${MARK.source})`) : VARYING)
  if (parts.length === 1) return value
  if (MARK.test(parts[1]!) && parts[1] === value) return { asymmetricMatch: () => true }
  const pattern = new RegExp(
    `^${parts.map((part, index) => (index % 2 ? patternOf(part) : escape(part))).join('')}$`,
  )
  const times = parts.filter((part, index) => index % 2 && isTime(part)).map(msOf)

  return {
    asymmetricMatch(given: unknown): boolean {
      const found = typeof given === typeof value && pattern.exec(textOf(given))
      const isNear = (time: string, index: number): boolean =>
        Math.abs(msOf(time) - times[index]!) <= (time.length === 10 ? 1000 : SLACK_MS)
      return !!found && (leeway === 'anyTimes' || found.slice(1).every(isNear))
    },
  }
}

function patternOf(varying: string): string {
  if (isTime(varying)) return `(${TIME.source})`
  if (MARK.test(varying)) return '[^]*'
  return varying.includes('=') ? `${varying.split('=')[0]}=${NONCE}` : '0\\.\\d+'
}

function isTime(text: string): boolean {
  return TIME.exec(text)?.[0] === text
}

function msOf(time: string): number {
  if (time.includes('T')) return Date.parse(decodeURIComponent(time))
  return Number(time) * (time.length === 10 ? 1000 : 1)
}

function textOf(value: unknown): string {
  return String(isDate(value) ? value.getTime() : value)
}

function escape(text: string): string {
  return text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&')
}

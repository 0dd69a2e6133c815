import { REDACTED } from '../recording/marks.ts'
import { isObject } from '../values/kinds.ts'
import { parseJson } from '../values/parseJson.ts'
import { toData, type Place } from '../values/toData.ts'
import type { Names } from './createNames.ts'

const PARAMETER = /([?&#;\s]|^)([^?&#=;\s"]{1,100})=([^&#;\s>"]+)/g
const USER = /(\w:\/\/)[^/?#@\s:]*:([^/?#@\s]+)@/g
const JSON_FIELD = /"([^"\\]{1,100})"(\s*:\s*)"((?:[^"\\]|\\.){1,10000})"/g

/** Is told of each secret that is hidden. */
type OnSecret = (secret: string) => void

/** A text without its secrets: all of it, or those in the URL, the form or the JSON that it holds. */
export function hideWithin(text: string, place: Place, names: Names, onSecret: OnSecret): string {
  function hide(secret: string): string {
    onSecret(secret)
    return REDACTED
  }
  const inner = (part: string, at: Place): string => hideWithin(part, at, names, onSecret)

  // A cache's key, such as RTK Query's `login({"password":"…"})`, has its JSON in the middle.
  const [, before = '', json = '', after = ''] =
    /^([\w$]*\(|\s*)([[{][^]*[\]}])(\)?\s*)$/.exec(text) ?? []
  const parsed = json && parseJson(json)
  if (isObject(parsed)) {
    const leaf = (part: unknown, at: Place): unknown =>
      typeof part === 'string' ? inner(part, at) : part
    const clean = JSON.stringify(toData(parsed, { leaf }, place))
    return clean === JSON.stringify(parsed) ? text : before + clean + after
  }
  if (names.isSecretAt(text, place)) return hide(text)

  return text
    .replace(
      USER,
      (_all, scheme: string, password: string) => `${scheme}${hide(decode(password))}@`,
    )
    .replace(PARAMETER, (all, start: string, name: string, encoded: string) => {
      const value = decode(encoded)
      if (names.isSecretParameter(decode(name), value)) return `${start}${name}=${hide(value)}`
      // It may hold a whole URL or JSON of its own.
      const clean = /[?#&{]/.test(value) ? inner(value, { key: '' }) : value
      return clean === value ? all : `${start}${name}=${encodeURIComponent(clean)}`
    })
    .replace(JSON_FIELD, (all, key: string, colon: string, value: string) =>
      names.isSecretAt(value, { key }) ? `"${key}"${colon}"${hide(value)}"` : all,
    )
}

function decode(text: string): string {
  return new URLSearchParams(`text=${text}`).get('text') ?? text
}

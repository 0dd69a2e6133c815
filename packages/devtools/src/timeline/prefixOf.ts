import { typeOf } from './typeOf.ts'

const WORD = /\p{Lu}?[\p{Ll}\d]+|[\p{Lu}\d]+(?!\p{Ll})/gu
const VERB =
  /^(fetch|get|set|load|request|receive|update|add|remove|delete|save|clear|create|show|hide|open|close|toggle|select|change|reset)$/i
const STAGE = /^(request|start|pending|succe|fulfil|done|fail|error|reject|cancel)/i

/**
 * The feature that an action's type names: `cart/added`, `[Cart] Add`, `CART_ADD`, `cartAdded`.
 * `FETCH_BY_ID_FAILED` names none, so it gives the task: `FETCH_BY_ID`.
 */
export function prefixOf(action: { type: unknown }): string {
  const type = typeOf(action)
  const bracketed = /^\[([^\]]+)]/.exec(type)?.[1]
  if (bracketed) return bracketed

  // `app/cart/ADD` is the cart's, but `cart/load/pending` is too.
  const path = type.replace(/\/(pending|fulfilled|rejected)$/, '').split('/')
  if (path.length > 1) return path.slice(0, -1).join('/') || type

  const words = [...type.matchAll(WORD)]
  if (words.length > 2 && STAGE.test(words[words.length - 1]![0])) words.pop()
  const last = namesFeature(action) ? words[0] : words.pop()
  return last ? type.slice(0, last.index + last[0].length) : type
}

/** False for a type that begins with a verb: `FETCH_USER` has nothing to do with `FETCH_CART`. */
export function namesFeature(action: { type: unknown }): boolean {
  const type = typeOf(action)
  return /^\[|\//.test(type) || !VERB.test(type.match(WORD)?.[0] ?? '')
}

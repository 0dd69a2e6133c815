import { typeOf } from './typeOf.ts'

/** `FETCH_USER` and `FETCH_CART` have nothing to do with each other. */
const VERB = /^(fetch|get|set|load|request|receive|update|add|remove|delete|save|clear|create)$/i

/** The feature that an action's type names: `cart/added`, `[Cart] Add`, `CART_ADD`, `cartAdded`. */
export function prefixOf(action: { type: unknown }): string {
  const type = typeOf(action)
  const bracketed = /^\[([^\]]+)]/.exec(type)?.[1]
  if (bracketed) return bracketed

  // `app/cart/ADD` is the cart's, but `cart/load/pending` is too.
  const path = type.replace(/\/(pending|fulfilled|rejected)$/, '').split('/')
  if (path.length > 1) return path.slice(0, -1).join('/') || type

  const [first, second] = type.matchAll(/\p{Lu}?[\p{Ll}\d]+|[\p{Lu}\d]+(?!\p{Ll})/gu)
  const last = VERB.test(first?.[0] ?? '') ? (second ?? first) : first
  return last ? type.slice(0, last.index + last[0].length) : type
}

import { isHandlerName, mayBeClient, publicPartsOf } from '../calls/followClient.ts'
import { isObject, isPlainObject, tagOf } from '../values/kinds.ts'
import { toData } from '../values/toData.ts'

const MAX_DEPTH = 3

/** A copy of what a dependency gave. A client's calls are on the tape, so its insides are left out. */
export function copyOfReply(value: unknown, depth = MAX_DEPTH): unknown {
  if (!mayBeClient(value) || isData(value)) return toData(value)
  const parts = depth === 0 ? [] : publicPartsOf(value)
  const copies = parts
    .filter(([, part]) => mayBeClient(part) || isData(part))
    .map(([key, part]) => [key, copyOfReply(part, depth - 1)] as const)
  const isReply = depth === MAX_DEPTH && isPlainObject(value)
  const more = isReply ? Object.entries(Object.getOwnPropertyDescriptors(value)) : []
  return Object.fromEntries([
    ...more
      .filter(([key, it]) => isMeantAsData(key, it.value))
      .map(([key, it]) => [key, toData(it.value)]),
    ...copies,
  ])
}

/** A plain reply with a function in it may still have an `_id`, rows and a handler to pass on. */
function isMeantAsData(key: string, value: unknown): boolean {
  if (typeof value === 'function') return isHandlerName(key)
  return key.startsWith('_') ? ['string', 'number'].includes(typeof value) : Array.isArray(value)
}

/** It stops at the first function, which in a client is never far. */
function isData(value: unknown, seen = new Set<unknown>()): boolean {
  if (!isObject(value) || seen.has(value)) return typeof value !== 'function'
  if (tagOf(value) !== 'Object' && !Array.isArray(value)) return !mayBeClient(value)
  seen.add(value)
  return Object.values(Object.getOwnPropertyDescriptors(value)).every((it) =>
    isData(it.value, seen),
  )
}

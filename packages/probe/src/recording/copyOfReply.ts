import { mayBeClient, publicPartsOf } from '../calls/followClient.ts'
import { isObject, tagOf } from '../values/kinds.ts'
import { toData } from '../values/toData.ts'

const MAX_DEPTH = 3

/** A copy of what a dependency gave. A client's calls are on the tape, so its insides are left out. */
export function copyOfReply(value: unknown, depth = MAX_DEPTH): unknown {
  if (!mayBeClient(value) || isData(value)) return toData(value)
  const parts = depth === 0 ? [] : publicPartsOf(value)
  return Object.fromEntries(
    parts
      .filter(([, part]) => mayBeClient(part) || isData(part))
      .map(([key, part]) => [key, copyOfReply(part, depth - 1)]),
  )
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

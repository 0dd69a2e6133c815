import { isObject } from '@epickit/probe/values/kinds.ts'
import { partsOf } from '@epickit/probe/values/paths.ts'
import type { Input } from './Trace.ts'

/** Each object in a value, once, however deep or cyclic the value is. */
export function objectsIn(value: unknown): Set<object> {
  const objects = new Set(isObject(value) ? [value] : [])
  // A Set's loop goes on to what is added during it.
  for (const object of objects)
    if (!ArrayBuffer.isView(object))
      for (const part of partsOf(object).values()) if (isObject(part)) objects.add(part)
  return objects
}

/** The texts and numbers in a value, all as text. They show where a piece of data has gone. */
export function leavesOf(value: unknown): Set<string> {
  const leaves = new Set<string>()
  for (const object of objectsIn([value]))
    for (const part of ArrayBuffer.isView(object) ? [] : partsOf(object).values())
      if (typeof part === 'number' || (typeof part === 'string' && part !== ''))
        leaves.add(String(part))
  return leaves
}

/** What an input brings, apart from its type and the `meta` that libraries add. */
export function payloadOf(input: Input | undefined): object {
  return { ...(input?.action as object | undefined), type: undefined, meta: undefined }
}

export function haveCommon(some: Set<string>, others: Set<string>): boolean {
  return [...some].some((leaf) => others.has(leaf))
}

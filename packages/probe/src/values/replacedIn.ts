import { isPlainObject } from './kinds.ts'
import { partsOf, type Path } from './paths.ts'

const MAX_DEPTH = 4

/** Where two states differ by identity: a list that is replaced by an equal one has still been written. */
export function replacedIn(before: unknown, after: unknown, path: Path = []): Path[] {
  if (Object.is(before, after)) return []
  if (path.length === MAX_DEPTH || Array.isArray(before) || Array.isArray(after)) return [path]
  const [was, is] = [before, after].map((value) =>
    isPlainObject(value) ? value : Object.fromEntries(partsOf(value) as Map<string, unknown>),
  )
  const keys = Object.keys({ ...was, ...is })
  if (keys.length === 0 || !before || !after) return [path]
  return keys.flatMap((key) =>
    was![key] === is![key] ? [] : replacedIn(was![key], is![key], [...path, key]),
  )
}

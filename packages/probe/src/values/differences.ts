import { isObject } from './kinds.ts'
import { contentsOf, type Contents } from './contentsOf.ts'
import type { Path } from './paths.ts'

export interface Difference {
  /** Empty if the values differ at the top. Lists of unequal length differ at `length`. */
  path: Path
  expected: unknown
  actual: unknown
}

/** What `expect.any(Number)` and its kin are, in Vitest and Jest. */
interface AsymmetricMatcher {
  asymmetricMatch: (actual: unknown) => boolean
}

/** Two parts to compare, and the way to them. */
interface Place {
  expected: unknown
  actual: unknown
  key?: unknown
  parent?: Place
  depth: number
}

/** Whether two objects have been found to differ. While they are being compared, they have not. */
type Compared = Map<object, Map<object, boolean>>

/**
 * Each place where two values differ. A missing property equals an undefined one. Objects that are
 * met a second time, or lie below `maxDepth`, are given whole: so the time is in step with the size,
 * however the parts refer to each other.
 */
export function differences(
  expected: unknown,
  actual: unknown,
  maxDepth = Infinity,
): Generator<Difference, void, void> {
  return walk({ expected, actual, depth: 0 }, maxDepth, [])
}

export function areEqual(expected: unknown, actual: unknown): boolean {
  return Object.is(expected, actual) || !!differences(expected, actual).next().done
}

/** `outer` are the comparisons that this one serves, as when it tries the members of a Set. */
function* walk(top: Place, maxDepth: number, outer: Compared[]): Generator<Difference, void, void> {
  const compared: Compared = new Map()
  const all = [compared, ...outer]
  const isEqual = (expected: unknown, actual: unknown): boolean =>
    !!walk({ expected, actual, depth: 0 }, Infinity, all).next().done
  // A list in place of recursion, which a deep value would overflow.
  const todo = [top]

  function report(place: Place): Difference {
    const path: unknown[] = []
    for (let it = place; it.parent; it = it.parent) {
      path.push(it.key)
      compared.get(it.parent.expected as object)!.set(it.parent.actual as object, true)
    }
    return { path: path.reverse(), expected: place.expected, actual: place.actual }
  }

  function differsWhole(place: Place): boolean {
    const { expected, actual } = place
    if (Object.is(expected, actual)) return false
    if (isMatcher(expected)) return !expected.asymmetricMatch(actual)
    if (!isObject(expected) || !isObject(actual)) return true
    for (const pairs of all) {
      const known = pairs.get(expected)?.get(actual)
      // What lies around a cycle is reported where it was first met.
      if (known !== undefined) return known && !isWithinItself(place)
    }

    note(expected, actual, false)
    const parts = partsToCompare(contentsOf(expected), contentsOf(actual), isEqual)
    if (!parts) return note(expected, actual, true)
    if (place.depth >= maxDepth)
      return note(
        expected,
        actual,
        parts.some(([, a, b]) => !isEqual(a, b)),
      )
    for (const [key, expected, actual] of parts.reverse())
      todo.push({ expected, actual, key, parent: place, depth: place.depth + 1 })
    return false
  }

  function note(expected: object, actual: object, differs: boolean): boolean {
    compared.set(
      expected,
      (compared.get(expected) ?? new Map<object, boolean>()).set(actual, differs),
    )
    return differs
  }

  for (let place = todo.pop(); place; place = todo.pop())
    if (differsWhole(place)) yield report(place)
}

function isWithinItself({ expected, actual, parent }: Place): boolean {
  for (let it = parent; it; it = it.parent)
    if (it.expected === expected && it.actual === actual) return true
  return false
}

type Part = [key: unknown, expected: unknown, actual: unknown]

/** The parts of two objects that may differ, or undefined if the objects differ as wholes. */
function partsToCompare(
  wanted: Contents,
  found: Contents,
  isEqual: typeof areEqual,
): Part[] | undefined {
  if (wanted.kind !== found.kind) return undefined
  const parts: Part[] = []

  if ('members' in wanted && 'members' in found) {
    const pairs = pairUp(wanted.members, found.members, isEqual)
    if (pairs.size < Math.max(wanted.members.length, found.members.length)) return undefined
  } else if ('items' in wanted && 'items' in found) {
    const [a, b] = [wanted.items, found.items]
    for (let index = 0; index < Math.min(a.length, b.length); index++)
      if (!Object.is(a[index], b[index])) parts.push([index, a[index], b[index]])
    parts.push(['length', a.length, b.length])
  } else if ('fields' in wanted && 'fields' in found) {
    const pairs = pairUp([...wanted.fields.keys()], [...found.fields.keys()], isEqual)
    const paired = new Set(pairs.values())
    for (const [key, value] of wanted.fields)
      parts.push([key, value, pairs.has(key) ? found.fields.get(pairs.get(key)) : undefined])
    for (const [key, value] of found.fields)
      if (!paired.has(key)) parts.push([key, undefined, value])
    // In a Map, a key that holds undefined is not the same as none.
    const hasEmptyKey = parts.some(([key, a, b]) => a === b && !pairs.has(key))
    if (wanted.kind.endsWith('Map') && hasEmptyKey) return undefined
  }
  return parts
}

/** Gives each of `wanted` an equal one of `found`, if there is one left. */
function pairUp(
  wanted: unknown[],
  found: unknown[],
  isEqual: typeof areEqual,
): Map<unknown, unknown> {
  const unused = new Set(found)
  const pairs = new Map(wanted.filter((item) => unused.delete(item)).map((item) => [item, item]))
  for (const item of wanted.filter((it) => isObject(it) && !pairs.has(it))) {
    for (const other of unused) {
      if (!isEqual(item, other)) continue
      pairs.set(item, other)
      unused.delete(other)
      break
    }
  }
  return pairs
}

function isMatcher(value: unknown): value is AsymmetricMatcher {
  return isObject(value) && 'asymmetricMatch' in value
}

import { isObject } from './kinds.ts'
import { contentsOf } from './contentsOf.ts'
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

/** Each place where two values differ. A missing property equals an undefined one. */
export function* differences(
  expected: unknown,
  actual: unknown,
  path: Path = [],
  parents: unknown[] = [],
): Generator<Difference, void, void> {
  if (Object.is(expected, actual) || parents.includes(expected)) return
  const here = { path, expected, actual }
  if (isMatcher(expected)) return expected.asymmetricMatch(actual) ? undefined : yield here
  if (!isObject(expected) || !isObject(actual)) return yield here

  const [wanted, found] = [contentsOf(expected), contentsOf(actual)]
  const within = [...parents, expected]
  const areEqual = (a: unknown, b: unknown): boolean => !!differences(a, b, [], within).next().done

  if (wanted.kind !== found.kind) yield here
  else if ('members' in wanted && 'members' in found) {
    const pairs = pairUp(wanted.members, found.members, areEqual)
    if (pairs.size < Math.max(wanted.members.length, found.members.length)) yield here
  } else if ('items' in wanted && 'items' in found) {
    const [a, b] = [wanted.items, found.items]
    for (let index = 0; index < Math.min(a.length, b.length); index++)
      if (a[index] !== b[index] || a[index] === 0)
        yield* differences(a[index], b[index], [...path, index], within)
    if (a.length !== b.length)
      yield { path: [...path, 'length'], expected: a.length, actual: b.length }
  } else if ('fields' in wanted && 'fields' in found) {
    const pairs = pairUp([...wanted.fields.keys()], [...found.fields.keys()], areEqual)
    const paired = new Set(pairs.values())
    for (const [key, value] of wanted.fields)
      yield* differences(
        value,
        pairs.has(key) ? found.fields.get(pairs.get(key)) : undefined,
        [...path, key],
        within,
      )
    for (const [key, value] of found.fields)
      if (!paired.has(key)) yield* differences(undefined, value, [...path, key], within)
    if (wanted.kind.endsWith('Map') && pairs.size < Math.max(wanted.fields.size, found.fields.size))
      yield here
  }
}

export function areEqual(expected: unknown, actual: unknown): boolean {
  return !!differences(expected, actual).next().done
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

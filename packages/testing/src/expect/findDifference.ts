import { isDate, isError, isMap, isObject, isSet, tagOf } from '../compat/kinds.ts'

export interface Difference {
  /** Where, such as `payload.items[0]`. Empty if the values differ at the top. */
  path: string
  expected: unknown
  actual: unknown
}

/** What `expect.any(Number)` and its kin are, in Vitest and Jest. */
interface AsymmetricMatcher {
  asymmetricMatch: (actual: unknown) => boolean
}

/** The first place where two values differ. A missing property equals an undefined one. */
export function findDifference(
  expected: unknown,
  actual: unknown,
  path = '',
  parents: unknown[] = [],
): Difference | undefined {
  const here = { path, expected, actual }
  if (Object.is(expected, actual) || parents.includes(expected)) return undefined
  if (isMatcher(expected)) return expected.asymmetricMatch(actual) ? undefined : here
  if (!isObject(expected) || !isObject(actual) || tagOf(expected) !== tagOf(actual)) return here

  const [wanted, found] = [contentsOf(expected), contentsOf(actual)]
  for (const key of new Set([...wanted.keys(), ...found.keys()])) {
    const step = /^\d+$/.test(key) ? `[${key}]` : path ? `.${key}` : key
    const difference = findDifference(wanted.get(key), found.get(key), path + step, [
      ...parents,
      expected,
    ])
    if (difference) return difference
  }
  return undefined
}

function isMatcher(value: unknown): value is AsymmetricMatcher {
  return isObject(value) && 'asymmetricMatch' in value
}

/** An object's properties, and what built-in objects keep out of sight. */
function contentsOf(value: object): Map<string, unknown> {
  const isCollection = Array.isArray(value) || isMap(value) || isSet(value)
  const items = isCollection ? [...(value as Iterable<unknown>)] : value
  const contents = new Map<string, unknown>(Object.entries(items))
  if (Array.isArray(items)) contents.set('length', items.length)
  if (isDate(value)) contents.set('time', value.getTime())
  if (isError(value)) contents.set('name', value.name).set('message', value.message)
  if (['RegExp', 'URL', 'URLSearchParams'].includes(tagOf(value))) {
    contents.set('text', (value as URL).toString())
  }
  return contents
}

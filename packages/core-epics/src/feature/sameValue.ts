import { isObject, isPlainObject, tagOf } from '@epickit/probe/values/kinds.ts'

type Fields = Record<string, unknown>

/** Anything deeper is taken to be circular, and counts as different. */
const MAX_DEPTH = 100

/**
 * Compares by content. The order of properties, and of a Set's or a Map's members, does not count,
 * nor does a property that is undefined. What shows no content, such as a File, equals only itself.
 */
export function sameValue(a: unknown, b: unknown): boolean {
  return isSame(a, b, 0)
}

function isSame(first: unknown, second: unknown, depth: number): boolean {
  if (first === second) return true
  const [a, b] = [contentOf(first), contentOf(second)]
  if (!isObject(a) || !isObject(b)) return Object.is(a, b)
  if (depth > MAX_DEPTH || tagOf(a) !== tagOf(b)) return false
  const same = (x: unknown, y: unknown): boolean => isSame(x, y, depth + 1)

  if (Symbol.iterator in a && Symbol.iterator in b) {
    const [xs, ys] = [[...(a as Iterable<unknown>)], [...(b as Iterable<unknown>)]]
    if (xs.length !== ys.length) return false
    if (!['Set', 'Map'].includes(tagOf(a))) return xs.every((x, index) => same(x, ys[index]))
    return xs.every((x) => {
      const index = ys.findIndex((y) => same(x, y))
      return index >= 0 && ys.splice(index, 1)
    })
  }
  const keys = Object.keys({ ...a, ...b })
  return (
    showsContent(a) &&
    showsContent(b) &&
    keys.every((key) => same((a as Fields)[key], (b as Fields)[key]))
  )
}

/** A Date, a URL or an Immutable.js collection says what it holds. */
function contentOf(value: unknown): unknown {
  if (!isObject(value)) return value
  if (typeof (value as Fields).toJSON === 'function')
    return (value as { toJSON: () => unknown }).toJSON()
  if (tagOf(value) !== 'URLSearchParams') return value
  // By name only: the order of one name's values does count.
  const pairs = [...(value as unknown as Iterable<[string, string]>)]
  return pairs.sort(([a], [b]) => Number(a > b) - Number(a < b))
}

function showsContent(value: object): boolean {
  return isPlainObject(value) || (tagOf(value) === 'Object' && Object.keys(value).length > 0)
}

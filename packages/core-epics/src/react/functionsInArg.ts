import { isPlainObject } from '@epickit/probe/values/kinds.ts'
import { sameValue } from '../feature/sameValue.ts'

type Callback = (...args: unknown[]) => unknown

/**
 * `sameValue`, but that functions are the same if their code is. Each render makes an inline one
 * anew, and a restart for that would lead to the next render.
 */
export function sameArg(a: unknown, b: unknown): boolean {
  return sameValue(a, b) || sameValue(mapFunctions(a, String), mapFunctions(b, String))
}

/** The present arg, with each function in it calling the one that has taken its place since. */
export function withNewestFunctions(currentArg: () => unknown): unknown {
  return mapFunctions(currentArg(), (first, path) => {
    const newest = (): Callback => {
      const found = path.reduce(
        (owner, key): unknown => Reflect.get(Object(owner), key),
        currentArg(),
      )
      return typeof found === 'function' ? (found as Callback) : first
    }
    return new Proxy(first, {
      apply: (_first, self, args) => newest().apply(self, args),
      // A proxy would not show its code.
      get: (_first, key): unknown =>
        key === 'toString' ? () => String(first) : Reflect.get(first, key),
    })
  })
}

/** Looks inside lists and plain objects, and copies only those that hold a function. */
function mapFunctions(
  arg: unknown,
  replace: (found: Callback, path: string[]) => unknown,
): unknown {
  const parents = new Set<unknown>()

  function visit(value: unknown, path: string[]): unknown {
    if (typeof value === 'function') return replace(value as Callback, path)
    if (!(Array.isArray(value) || isPlainObject(value)) || parents.has(value)) return value
    parents.add(value)
    const changed = Object.entries(value)
      .map(([key, part]) => [key, visit(part, [...path, key])] as const)
      .filter(([key, part]) => !Object.is(part, Reflect.get(value, key)))
    parents.delete(value)
    if (changed.length === 0) return value
    return Object.assign(Array.isArray(value) ? [] : {}, value, Object.fromEntries(changed))
  }

  return visit(arg, [])
}

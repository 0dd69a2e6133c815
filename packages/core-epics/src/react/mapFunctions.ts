import { isPlainObject } from '@epickit/probe/values/kinds.ts'

export type Callback = (...args: unknown[]) => unknown

/** Looks inside lists and plain objects, and copies only those that hold a function. */
export function mapFunctions(
  arg: unknown,
  replace: (found: Callback, path: string) => unknown,
): unknown {
  const parents = new Set<unknown>()

  function visit(value: unknown, path: string): unknown {
    if (typeof value === 'function') return replace(value as Callback, path)
    if (!(Array.isArray(value) || isPlainObject(value)) || parents.has(value)) return value
    parents.add(value)
    const changed = Object.entries(value)
      .map(([key, part]) => [key, visit(part, `${path}.${key}`)] as const)
      .filter(([key, part]) => !Object.is(part, Reflect.get(value, key)))
    parents.delete(value)
    if (changed.length === 0) return value
    return Object.assign(Array.isArray(value) ? [] : {}, value, Object.fromEntries(changed))
  }

  return visit(arg, '')
}

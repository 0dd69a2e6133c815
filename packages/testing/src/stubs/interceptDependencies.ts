import { isObservable, Scheduler, type Observable } from 'rxjs'
import { isPlainObject, tagOf } from '../compat/kinds.ts'

export interface Interceptor {
  /** Stands in for a call to the function at `path`. */
  call: (path: string, args: unknown[], invoke: () => unknown) => unknown
  /** Stands in for the Observable at `path`. */
  stream: (path: string, source$: Observable<unknown>) => unknown
  /** Told of each function, Observable and piece of data that is read. */
  read?: (path: string, value: unknown) => void
}

const MAX_DEPTH = 5

/** The same dependencies, with every function and Observable in them passed through `interceptor`. */
export function interceptDependencies<Dependencies>(
  dependencies: Dependencies,
  interceptor: Interceptor,
): Dependencies {
  const originals = new WeakMap<object, object>()

  function intercept(value: unknown, path: string): unknown {
    const isGroup = holdsBehaviour(value, MAX_DEPTH)
    if (path && !isGroup) interceptor.read?.(path, value)
    if (isObservable(value)) return interceptor.stream(path, value)
    return isGroup || typeof value === 'function' ? proxy(value as object, path) : value
  }

  function proxy(original: object, path: string): object {
    const members = new Map<string, { value: unknown; intercepted: unknown }>()
    // A proxy must give a frozen object's own values, so a copy takes its place.
    const target =
      Object.isFrozen(original) && typeof original === 'object' ? { ...original } : original

    const result = new Proxy(target, {
      get(_target, key) {
        const value: unknown = Reflect.get(original, key)
        if (typeof key === 'symbol' || isBuiltIn(original, key)) return value
        const known = members.get(key)
        if (known && known.value === value) return known.intercepted
        const intercepted = intercept(value, path ? `${path}.${key}` : key)
        members.set(key, { value, intercepted })
        return intercepted
      },
      set: (_target, key, value) => Reflect.set(original, key, value),
      // `this` is the original, or methods could not reach their private fields.
      apply: (method, self: object, args: unknown[]) =>
        interceptor.call(path, args, () =>
          Reflect.apply(method as () => unknown, originals.get(self) ?? self, args),
        ),
    })
    originals.set(result, original)
    return result
  }

  return intercept(dependencies, '') as Dependencies
}

function isBuiltIn(owner: object, key: string): boolean {
  if (typeof owner === 'function') return key === 'prototype' || key in Function.prototype
  return key in Object.prototype
}

/** Plain data, collections and schedulers are handed over untouched. */
function holdsBehaviour(value: unknown, depth: number): boolean {
  const isRecord = ['Object', 'Module'].includes(tagOf(value))
  if (!isRecord || depth === 0 || isObservable(value) || value instanceof Scheduler) return false
  if (!isPlainObject(value)) return true
  return Object.values(value).some(
    (member) =>
      typeof member === 'function' || isObservable(member) || holdsBehaviour(member, depth - 1),
  )
}

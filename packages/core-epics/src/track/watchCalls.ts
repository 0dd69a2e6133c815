import { defer, finalize, isObservable } from 'rxjs'
import { tagOf } from '../feature/kinds.ts'

/** Told as a call gets under way. It returns a function to tell of its end. */
type OnCall = (path: string) => () => void

const MAX_DEPTH = 5

/**
 * The same dependencies, reporting each promise that a function in them returns until it settles,
 * and each subscription to a returned Observable until it ends.
 */
export function watchCalls<Dependencies>(dependencies: Dependencies, onCall: OnCall): Dependencies {
  const proxies = new WeakMap<object, object>()
  const originals = new WeakMap<object, object>()

  function watch(value: unknown, path: string): unknown {
    if (!canBeCalled(value, MAX_DEPTH)) return value
    if (proxies.has(value)) return proxies.get(value)
    // A proxy must give a frozen object's own values, so a copy takes its place.
    const target = typeof value === 'object' && Object.isFrozen(value) ? { ...value } : value
    const proxy = new Proxy(target, {
      get(_target, key) {
        const member: unknown = Reflect.get(value, key)
        const isFixed = Object.getOwnPropertyDescriptor(target, key)?.writable === false
        if (isFixed || typeof key === 'symbol' || isBuiltIn(value, key)) return member
        return watch(member, `${path}.${key}`)
      },
      // `this` is the original, or a method could not reach its private fields.
      apply: (method, self: object, args) =>
        follow(Reflect.apply(method as () => unknown, originals.get(self) ?? self, args), path),
    })
    proxies.set(value, proxy)
    originals.set(proxy, value)
    return proxy
  }

  function follow(result: unknown, path: string): unknown {
    // A Subject is a connection, not a request, and has to stay a Subject.
    if (isObservable(result) && !('next' in result)) {
      return defer(() => result.pipe(finalize(onCall(path))))
    }
    // Not any thenable: asking a query builder for its result would send it.
    if (tagOf(result) === 'Promise') {
      const end = onCall(path)
      void (result as Promise<unknown>).then(end, end)
    }
    return result
  }

  return watch(dependencies, 'dependencies') as Dependencies
}

/** Whether it is a function or may hold one. Data and Observables are handed over untouched. */
function canBeCalled(value: unknown, depth: number): value is object {
  if (typeof value === 'function') return true
  if (!['Object', 'Module'].includes(tagOf(value)) || isObservable(value)) return false
  const prototype = Object.getPrototypeOf(value) as object | null
  const isInstance = prototype !== null && Object.getPrototypeOf(prototype) !== null
  const holdsOne = (member: unknown): boolean => canBeCalled(member, depth - 1)
  return isInstance || (depth > 0 && Object.values(value as object).some(holdsOne))
}

function isBuiltIn(owner: object, key: string): boolean {
  return key === 'prototype' || key in (typeof owner === 'function' ? Function : Object).prototype
}

import { Scheduler, type Observable } from 'rxjs'
import { isObservable, isPlainObject, tagOf } from '../values/kinds.ts'
import { standInFor, withOriginals } from './standInFor.ts'

export interface Interceptor {
  /** Stands in for a call to the function at `path`. */
  call: (path: string, args: unknown[], invoke: () => unknown) => unknown
  /** Stands in for the Observable at `path`. */
  stream: (path: string, source$: Observable<unknown>) => unknown
  /** Told of each function, Observable and piece of data that is read. */
  read?: (path: string, value: unknown) => void
  /** What is there under two names stays one object, whose calls all have the first name. */
  keepsIdentity?: boolean
}

const MAX_DEPTH = 5
const CALLING: PropertyKey[] = ['call', 'apply', 'bind']

/** The same dependencies, with every function and Observable in them passed through `interceptor`. */
export function interceptDependencies<Dependencies>(
  dependencies: Dependencies,
  interceptor: Interceptor,
): Dependencies {
  const standIns = new WeakMap<object, object>()
  return intercept(dependencies, '') as Dependencies

  function intercept(value: unknown, path: string): unknown {
    const isGroup = holdsBehaviour(value, MAX_DEPTH)
    if (path && !isGroup) interceptor.read?.(path, value)
    if (isObservable(value)) return interceptor.stream(path, value)
    if (!isGroup && typeof value !== 'function') return value
    const given = standIns.get(value as object) ?? standIn(value as object, path)
    if (interceptor.keepsIdentity) standIns.set(value as object, given)
    return given
  }

  function standIn(original: object, path: string): object {
    function member(key: string | symbol, value: unknown): unknown {
      // These call the function that they are called on, which has to be the stand-in.
      if (typeof original === 'function' && CALLING.includes(key)) return value
      if (typeof key === 'string' && !isBuiltIn(original, key))
        return intercept(value, path ? `${path}.${key}` : key)
      return typeof value === 'function' ? withOriginals(value) : value
    }
    return standInFor(original, member, (args, invoke) => interceptor.call(path, args, invoke))
  }
}

function isBuiltIn(owner: object, key: string): boolean {
  return key in (typeof owner === 'function' ? Function : Object).prototype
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

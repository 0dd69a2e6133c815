import { isImmutable, mapImmutable } from './immutable.ts'
import { isDate, isError, isMap, isObject, isSet, tagOf } from './kinds.ts'

/** Where a value stands: under which key of what, and so on outwards. */
export interface Place {
  /** Empty in a Set, and a number in a list. */
  key: string | number
  holder?: object
  outer?: Place
}

export interface Changes {
  /** Is given all that has no parts: texts, numbers, dates and so on. */
  leaf?: (value: unknown, place: Place) => unknown
  key?: (key: string) => string
  /** Is only told of each object that has parts. */
  onObject?: (object: object) => void
}

/** What a copy has in place of a thing that is not data. */
export const PLACEHOLDER =
  /^\[(function|circular|unreadable|too large|File|FileList|Blob|FormData|URL|URLSearchParams|RegExp|Window|Storage|Fiber|WebSocket|Immutable\.\w+|\w*(Array|ArrayBuffer|Headers|Request|Response|Signal|Controller|Element|Document|Event|Promise))]$/

const MAX_VALUES = 1_000_000
const MAX_DEPTH = 200

/**
 * A copy that can be printed. An instance keeps its class, and what is not data, such as an
 * `AbortSignal`, becomes its name. It never throws.
 */
export function toData(value: unknown, changes: Changes = {}, start: Place = { key: '' }): unknown {
  const parents = new Set<unknown>()
  let count = 0

  function copy(original: unknown, place: Place): unknown {
    count++
    if (typeof original === 'function') return '[function]'
    if (!isObject(original)) return leaf(original, place)
    if (parents.has(original)) return '[circular]'
    if (count > MAX_VALUES || parents.size > MAX_DEPTH) return '[too large]'
    parents.add(original)
    try {
      changes.onObject?.(original)
      return copyObject(original, place)
    } catch {
      return '[unreadable]' // A getter that throws, or a revoked proxy.
    } finally {
      parents.delete(original)
    }
  }

  function leaf(original: unknown, place: Place): unknown {
    return changes.leaf ? changes.leaf(original, place) : original
  }

  function copyObject(holder: object, outer: Place): unknown {
    const part = (item: unknown, key: Place['key']): unknown => copy(item, { key, holder, outer })
    const fields = (entries: [unknown, unknown][]): [unknown, unknown][] =>
      entries.map(([key, field]) => [
        typeof key === 'string' && changes.key ? changes.key(key) : key,
        part(field, String(key)),
      ])

    if (Array.isArray(holder)) return holder.map(part)
    if (isDate(holder)) return leaf(new Date(holder.getTime()), outer)
    if (isSet(holder)) return new Set([...holder].map((item) => part(item, '')))
    if (isMap(holder)) return new Map(fields([...holder]))
    if (isImmutable(holder))
      return mapImmutable(holder, (item, key) => part(item, String(key)), changes.key)
    if (isError(holder)) {
      const all = Object.entries({ ...holder, name: holder.name, message: holder.message })
      const { message, ...rest } = Object.fromEntries(fields(all)) as Error
      const error = Object.assign(new Error(message), rest)
      return isOwnError(holder) ? Object.setPrototypeOf(error, classOf(holder)) : error
    }
    // An event or an element of React's leads to one of these, and from there to the whole page.
    const tag = 'memoizedProps' in holder ? 'Fiber' : tagOf(holder)
    if (tag !== 'Object') return `[${tag}]`
    const object: unknown = Object.fromEntries(fields(Object.entries(holder)))
    return hasMethods(holder) ? Object.setPrototypeOf(object, classOf(holder)) : object
  }

  return copy(value, start)
}

/** Whether it is an instance of a class that does more than hold its fields. */
export function hasMethods(value: object): boolean {
  const prototype = classOf(value)
  if (!prototype || !classOf(prototype)) return false
  return Reflect.ownKeys(prototype).some((key) => key !== 'constructor') || hasMethods(prototype)
}

/** Whether it is an error of a class that the app or a library has made. */
export function isOwnError(value: object): boolean {
  return tagOf(value) === 'Error' && !(value.constructor.name in globalThis)
}

function classOf(value: object): object | null {
  return Reflect.getPrototypeOf(value)
}

import type { Observable } from 'rxjs'

// Jest runs a test in a realm of its own, where `instanceof` fails for whatever Node made.

/** `'Map'`, `'Date'`, `'FormData'` and so on, from any realm. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1)
}

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (!isObject(value)) return false
  const prototype: unknown = Object.getPrototypeOf(value)
  return prototype === null || Object.getPrototypeOf(prototype) === null
}

export function isError(value: unknown): value is Error {
  try {
    return value instanceof Error || ['Error', 'DOMException'].includes(tagOf(value))
  } catch {
    return false // Anything can be thrown, even a revoked Proxy.
  }
}

export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function'
}

/** From any copy of RxJS. Its own test would also pass a client that makes up any member, as tRPC's does. */
export function isObservable(value: unknown): value is Observable<unknown> {
  return isObject(value) && 'lift' in value && 'subscribe' in value
}

export const isDate = (value: unknown): value is Date => tagOf(value) === 'Date'

// Immutable.js 4 gives its own collections other tags.
export const isMap = (value: unknown): value is Map<unknown, unknown> => tagOf(value) === 'Map'
export const isSet = (value: unknown): value is Set<unknown> => tagOf(value) === 'Set'

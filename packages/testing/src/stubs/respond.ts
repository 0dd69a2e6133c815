import { defer, type Observable } from 'rxjs'
import { replaceProperty } from '../clock/replaceProperty.ts'
import type { RespondAsyncOptions, Responders, RespondOptions } from './createRespond.ts'

// On the global, since a mock's factory may be given a copy of this module of its own.
const CURRENT = Symbol.for('epickit.responders')

/**
 * The tools' `respond`, for a mocked module: it belongs to the run that subscribes to it.
 *
 * @example
 * vi.mock('./api', () => ({ getUser: (id) => respond({ id }, { name: 'getUser' }) }))
 */
export function respond<Value>(value: Value, options?: RespondOptions): Observable<Value> {
  const [atCall, reply$] = [find(), find()?.respond(value, options)]
  return defer(() =>
    reply$ && find() === atCall ? reply$ : current('respond').respond(value, options),
  )
}

/**
 * The tools' `respondAsync`, for a mocked module: it belongs to the run that calls it.
 *
 * @example
 * vi.mock('./api', () => ({ getUser: (id) => respondAsync({ id }, { name: 'getUser' }) }))
 */
export function respondAsync<Value>(value: Value, options?: RespondAsyncOptions): Promise<Value> {
  return current('respondAsync').respondAsync(value, options)
}

/** Returns a function that ends it. */
export function shareResponders(responders: Responders): () => void {
  return replaceProperty(globalThis, CURRENT, responders)
}

function find(): Responders | undefined {
  return Reflect.get(globalThis, CURRENT) as Responders | undefined
}

function current(name: string): Responders {
  const responders = find()
  if (responders) return responders
  throw new Error(`${name} works only during a run. Call it inside the mocked function.`)
}

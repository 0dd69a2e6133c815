import { defer, type Observable } from 'rxjs'
import { currentOwner } from '../seal/owners.ts'
import type { RespondAsyncOptions, Responders, RespondOptions } from './createRespond.ts'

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

function find(): Responders | undefined {
  return currentOwner<{ responders: Responders }>()?.world.responders
}

function current(name: string): Responders {
  const responders = find()
  if (responders) return responders
  throw new Error(`${name} works only during a run. Call it inside the mocked function.`)
}

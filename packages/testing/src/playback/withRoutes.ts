import type { RecordedRequest, Recording } from '@epickit/probe/recording/types.ts'
import { toData } from '@epickit/probe/values/toData.ts'
import { resolve } from '../network/resolve.ts'
import { recordedPartsOf } from './matchRequests.ts'

export interface RoutedRequest extends RecordedRequest {
  args: unknown[]
  /** Such as `GET /users/:id`: what it shares with the other requests of its sort. */
  route: string
}

/** A number, or anything long with a digit in it, or what a route cannot spell. */
const ID = /^\d+$|^(?=.*\d).{8,}$|[^\w.~-]/

/** Gives each request a route, in which an id, or a text that the visitor gave, is a parameter. */
export function withRoutes({ requests, input }: Recording): RoutedRequest[] {
  const given = new Set<unknown>()
  toData(input, { leaf: (value) => given.add(value) })

  return requests.map((request) => {
    const [, first = '', ...rest] = resolve(request.url).pathname.split('/')
    const segments = [
      ID.test(first) ? ':id' : first,
      ...rest.map((it) => (ID.test(it) || given.has(it) ? ':id' : it)),
    ]
    const method = /^[a-z]+$/i.test(request.method) ? request.method.toUpperCase() : '*'
    return { ...request, args: recordedPartsOf(request), route: `${method} /${segments.join('/')}` }
  })
}

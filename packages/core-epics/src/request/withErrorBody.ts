import { from, of, type Observable } from 'rxjs'
import type { ClientError } from './ClientError.ts'
import { readErrorText } from './readErrorText.ts'

/** ky 1, and code over plain `fetch`, throw a `Response` unread. This puts its JSON at `data`. */
export function withErrorBody(thrown: unknown): Observable<unknown> {
  const error = Object(thrown) as ClientError
  const response = (error.response ?? error) as Partial<Response>
  const isUnreadJson =
    response.bodyUsed === false && response.headers?.get('content-type')?.includes('json')
  if (!isUnreadJson) return of(thrown)
  return from(readErrorText(response.clone!()).then((data) => Object.assign(error, { data })))
}

import type { ClientError } from '../request/ClientError.ts'
import type { Outcome } from '../request/sendRequest.ts'

/** Whether the server answered 304. Most clients throw that, but rxjs/ajax gives it as a response. */
export function isNotModified(outcome: Outcome<unknown>): boolean {
  const reply =
    outcome.kind === 'answered' ? (outcome.value as ClientError | undefined)?.xhr : outcome.error
  return reply?.status === 304
}

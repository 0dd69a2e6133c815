/** Why a request failed, as plain data that can be kept in the store. */
export interface Failure {
  kind: 'http' | 'network' | 'timeout' | 'parse' | 'unknown'
  message: string
  status?: number
  retryAfterMs?: number
  /** The server's reply: its JSON, or else its text. Absent beyond 16,384 characters. */
  body?: unknown
  /** Set where no status says that sending it again is useless: a bad URL, a GraphQL refusal. */
  permanent?: boolean
}

/**
 * An `Error` with a failure's fields. Throw one from a request function to choose the kind.
 *
 * @example
 * throw new RequestError({ kind: 'parse', message: 'The reply has no price.' })
 */
export class RequestError extends Error implements Failure {
  declare readonly name: 'RequestError'
  declare readonly kind: Failure['kind']
  declare readonly status?: number
  declare readonly retryAfterMs?: number
  declare readonly body?: unknown
  declare readonly permanent?: boolean
  declare readonly cause?: unknown

  constructor({ message, ...fields }: Failure, options?: { cause?: unknown }) {
    super(message, options)
    Object.assign(this, { name: 'RequestError' }, fields)
  }
}

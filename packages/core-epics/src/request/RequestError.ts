/** Why a request failed, as plain data that can be kept in the store. */
export interface Failure {
  kind: 'http' | 'network' | 'timeout' | 'parse' | 'unknown'
  message: string
  status?: number
  retryAfterMs?: number
}

/**
 * An `Error` with a failure's fields. Throw one from a request function to choose the kind.
 *
 * @example
 * throw new RequestError({ kind: 'parse', message: 'The reply has no price.' })
 */
export class RequestError extends Error implements Failure {
  override readonly name = 'RequestError'
  declare readonly kind: Failure['kind']
  declare readonly status?: number
  declare readonly retryAfterMs?: number

  constructor({ message, ...fields }: Failure, options?: ErrorOptions) {
    super(message, options)
    Object.assign(this, fields)
  }
}

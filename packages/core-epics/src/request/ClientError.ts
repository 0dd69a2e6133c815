/** The fields that HTTP and GraphQL clients put on their errors. None can be counted on. */
export interface ClientError {
  kind?: unknown
  name?: unknown
  code?: unknown
  message?: unknown
  status?: unknown
  retryAfterMs?: unknown
  permanent?: unknown
  body?: unknown
  cause?: ClientError
  response?: {
    status?: unknown
    headers?: Partial<Headers> & Record<string, unknown>
    /** axios */
    data?: unknown
    /** superagent */
    text?: unknown
    /** graphql-request */
    errors?: unknown
    body?: unknown
  }
  /** rxjs/ajax, whose `response` is the body itself */
  xhr?: Partial<XMLHttpRequest>
  /** superagent, in a browser with no connection */
  crossDomain?: unknown
  /** fetchBaseQuery, and ky from version 2 */
  data?: unknown
  /** fetchBaseQuery */
  error?: unknown
  originalStatus?: unknown
  /** Apollo 4 */
  statusCode?: unknown
  bodyText?: unknown
  errors?: unknown
  /** Apollo 3 */
  networkError?: unknown
  graphQLErrors?: unknown
  result?: unknown
}

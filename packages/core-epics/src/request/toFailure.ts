import type { ClientError } from './ClientError.ts'
import { errorBodyOf, graphQLErrorsOf } from './errorBodyOf.ts'
import { parseRetryAfter } from './parseRetryAfter.ts'
import type { Failure } from './RequestError.ts'

const KINDS = ['http', 'network', 'timeout', 'parse', 'unknown'] as const
const MAX_BODY_LENGTH = 16_384
const MAX_MESSAGE_LENGTH = 1000

// `fetch` rejects with a bare TypeError, as a bug would. Only the wording tells them apart.
const FETCH_FAILED = /failed to fetch|fetch failed|load failed|network ?(error|request failed)/i
// A body that is cut off, in the words of Node's `fetch`, of Firefox and of axios.
const BODY_CUT_OFF =
  /^(TypeError: )?(terminated$|Error in (body|input) stream|stream has been aborted)/
// Node's `fetch` says that it failed, with one of these as the cause, when it never tried.
const BAD_URL = /^(Invalid URL|unknown scheme|bad port|Unsupported protocol)/
// ky and node-fetch quote the URL, query and all. graphql-request appends the query's variables.
const REQUEST_DATA = /:?( [A-Z]+)? https?:\/\/\S+|: \{"response":[^]*/g

/**
 * Turns anything that was thrown into a serialisable failure.
 *
 * @example
 * catchError((error) => of(saveFailed(toFailure(error))))
 */
export function toFailure(thrown: unknown): Failure {
  const outer = Object(typeof thrown === 'string' ? { message: thrown } : thrown) as ClientError
  const error = Object(outer.networkError ?? outer) as ClientError
  const { response, xhr } = error
  const status = [error.status, error.statusCode, error.originalStatus, response?.status].find(
    (it): it is number => isAmount(it) && it >= 300,
  )
  if (
    !status &&
    !error.kind &&
    [error, error.cause].some((it) => BAD_URL.test(String(it?.message)))
  ) {
    const message = 'The URL is not valid, or is relative where there is no page.'
    return { kind: 'unknown', message, permanent: true }
  }

  const kind = status ? 'http' : kindOf(error)
  const body = status || error.kind || graphQLErrorsOf(error) ? errorBodyOf(error) : undefined
  const retryAfterMs =
    error.retryAfterMs ??
    parseRetryAfter(
      (name) =>
        xhr?.getResponseHeader?.(name) ??
        response?.headers?.get?.(name) ??
        response?.headers?.[name],
    )
  const message = messageOf(error, body) ?? `The request failed (${status ?? 'no reason given'}).`
  const keptBody = toPlainData(body)

  const failure: Failure = { kind, message: message.slice(0, MAX_MESSAGE_LENGTH) }
  if (status) failure.status = status
  if (isAmount(retryAfterMs)) failure.retryAfterMs = retryAfterMs
  if (keptBody !== undefined) failure.body = keptBody
  if (error.permanent === true || (!status && isGraphQLRefusal(error))) failure.permanent = true
  return failure
}

function kindOf(error: ClientError): Failure['kind'] {
  const stated = KINDS.find((known) => known === error.kind)
  if (stated) return stated
  const signs = [error.name, error.code, error.status].map(String).join()
  if (/TimeoutError|ECONNABORTED|ETIMEDOUT|TIMEOUT_ERROR/.test(signs)) return 'timeout'
  // Before the next: fetchBaseQuery calls any body that it could not read a parsing error.
  if (BODY_CUT_OFF.test(String(error.message ?? error.error))) return 'network'
  if (/SyntaxError|ServerParseError|PARSING_ERROR/.test(signs)) return 'parse'
  if (/NetworkError|ERR_NETWORK|FETCH_ERROR|ECONN|ENOTFOUND|EAI_AGAIN|UNREACH/.test(signs)) {
    return 'network'
  }
  const isFetch = error.name === 'TypeError' && FETCH_FAILED.test(String(error.message))
  return isFetch || error.status === 0 || error.crossDomain ? 'network' : 'unknown'
}

/** The server's words before the client's, unless the error is a failure already. */
function messageOf({ kind, message, error }: ClientError, body: unknown): string | undefined {
  if (kind && isText(message)) return message
  const said = Object(body) as Record<string, unknown> & { errors?: ClientError[] }
  return (
    [said.message, said.detail, said.title, said.errors?.[0]?.message].find(isText) ??
    [message, error].find(isText)?.replace(REQUEST_DATA, '')
  )
}

/** GraphQL refuses with a 200. Only a fault of the server's own may pass by itself. */
function isGraphQLRefusal(error: ClientError): boolean | undefined {
  return graphQLErrorsOf(error)?.some((it) => it?.extensions?.code !== 'INTERNAL_SERVER_ERROR')
}

/** A copy that is fit for the store. A stream, a Blob or a Map has nothing to give. */
function toPlainData(body: unknown): unknown {
  try {
    const json = JSON.stringify(body)
    return json.length > MAX_BODY_LENGTH || json === '{}'
      ? undefined
      : (JSON.parse(json) ?? undefined)
  } catch {
    return undefined
  }
}

function isAmount(value: unknown): value is number {
  return Number.isFinite(value) && (value as number) >= 0
}

function isText(value: unknown): value is string {
  return typeof value === 'string' && value !== ''
}

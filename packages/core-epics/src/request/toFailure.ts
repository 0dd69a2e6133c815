import { parseRetryAfter } from './parseRetryAfter.ts'
import type { Failure } from './RequestError.ts'

/** The fields that `fetch`, `rxjs/ajax`, axios and ky put on their errors. */
interface ErrorFields {
  kind?: unknown
  name?: unknown
  code?: unknown
  message?: unknown
  status?: unknown
  retryAfterMs?: unknown
  response?: { status?: unknown; headers?: Partial<Headers> }
  xhr?: Partial<XMLHttpRequest>
}

const KINDS = ['http', 'network', 'timeout', 'parse', 'unknown'] as const

// `fetch` rejects with a bare TypeError, as a bug would. Only the wording tells them apart.
const FETCH_FAILED = /failed to fetch|fetch failed|load failed|network ?(error|request failed)/i

/**
 * Turns anything that was thrown into a serialisable failure.
 *
 * @example
 * catchError((error) => of(saveFailed(toFailure(error))))
 */
export function toFailure(error: unknown): Failure {
  const fields = Object(error) as ErrorFields
  const status = [fields.status, fields.response?.status].find(isErrorStatus)
  const failure: Failure = {
    kind: status ? 'http' : kindOf(fields),
    message:
      [error, fields.message].find(isText) ??
      `The request failed (${status ?? 'no reason given'}).`,
  }
  const retryAfterMs = retryAfterMsOf(fields)
  if (status) failure.status = status
  if (isAmount(retryAfterMs)) failure.retryAfterMs = retryAfterMs
  return failure
}

function kindOf({ kind, name, code, message, status }: ErrorFields): Failure['kind'] {
  const stated = KINDS.find((known) => known === kind)
  if (stated) return stated
  if (name === 'TimeoutError' || name === 'AjaxTimeoutError') return 'timeout'
  if (code === 'ECONNABORTED' || code === 'ETIMEDOUT') return 'timeout'
  if (name === 'SyntaxError') return 'parse'
  if (name === 'TypeError' && FETCH_FAILED.test(String(message))) return 'network'
  return status === 0 || code === 'ERR_NETWORK' ? 'network' : 'unknown'
}

function retryAfterMsOf({ retryAfterMs, response, xhr }: ErrorFields): unknown {
  const header = xhr?.getResponseHeader?.('retry-after') ?? response?.headers?.get?.('retry-after')
  return retryAfterMs ?? parseRetryAfter(String(header))
}

function isAmount(value: unknown): value is number {
  return Number.isFinite(value) && (value as number) >= 0
}

function isErrorStatus(value: unknown): value is number {
  return isAmount(value) && value >= 400
}

function isText(value: unknown): value is string {
  return typeof value === 'string' && value !== ''
}

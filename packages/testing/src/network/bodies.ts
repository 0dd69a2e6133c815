import { bytesOf, isBlob } from '@epickit/probe/values/bytesOf.ts'
import { isObject, tagOf } from '@epickit/probe/values/kinds.ts'
import { nodeModule } from '../compat/nodeModule.ts'
import { refuse } from '@epickit/probe/values/refuse.ts'
import type { HttpAnswer, Incoming, Outgoing } from './types.ts'

const FORM = 'application/x-www-form-urlencoded'
const EMPTY_STATUSES = [204, 205, 304]

/** A request's headers and body as a server would read them. */
export function readRequest({ headers, body }: Outgoing): Pick<Outgoing, 'headers' | 'body'> {
  if (body === undefined || body === null) return { headers, body: undefined }
  if (isBlob(body) || tagOf(body) === 'FormData' || bytesOf(body)) return { headers, body }

  // eslint-disable-next-line @typescript-eslint/no-base-to-string -- So does the real thing.
  const text = String(body)
  const usual = tagOf(body) === 'URLSearchParams' ? FORM : 'text/plain'
  const type = headers['content-type'] ?? `${usual};charset=UTF-8`
  return { headers: { ...headers, 'content-type': type }, body: parse(text, type) }
}

function parse(text: string, type: string): unknown {
  try {
    // Apps often send JSON under another type, and their servers take it.
    if (type.includes('json') || /^[[{]/.test(text)) return JSON.parse(text)
  } catch {
    return text
  }
  return type.startsWith(FORM) ? Object.fromEntries(new URLSearchParams(text)) : text
}

/** An answer as a server would send it. */
export function writeAnswer(answer: HttpAnswer, method: string, url: URL): Incoming {
  const { status = 200, headers = {}, body } = answer
  if (!Number.isInteger(status) || status < 200 || status > 599)
    refuse('status', 'from 200 to 599', status)
  const [content, type] = encode(EMPTY_STATUSES.includes(status) ? undefined : body)
  const names = nodeModule<{ STATUS_CODES: Record<number, string> }>('http')?.STATUS_CODES

  return {
    url: url.href.replace(/#.*/, ''),
    status,
    statusText: names?.[status] ?? '',
    headers: { ...(type && { 'content-type': type }), ...toHeaders(headers) },
    body: method === 'HEAD' ? '' : content,
  }
}

function encode(body: unknown): [content: Incoming['body'], type?: string] {
  if (body === undefined) return ['']
  if (typeof body === 'string') return [body, 'text/plain; charset=utf-8']
  const bytes = bytesOf(body)
  if (bytes) return [bytes, (isBlob(body) && body.type) || 'application/octet-stream']
  return [JSON.stringify(body), 'application/json']
}

/** From any of `fetch`'s forms of headers. */
export function headerPairs(given: unknown): [name: string, value: unknown][] {
  if (!isObject(given)) return []
  return Symbol.iterator in given
    ? [...(given as Iterable<[string, unknown]>)]
    : Object.entries(given)
}

/** By lower-case name, with repeats joined. */
export function toHeaders(given: unknown): Record<string, string> {
  const headers = new Map<string, string>()
  for (const [name, value] of headerPairs(given)) {
    const earlier = headers.get(name.toLowerCase())
    headers.set(
      name.toLowerCase(),
      (earlier === undefined ? '' : `${earlier}, `) + String(value).trim(),
    )
  }
  return Object.fromEntries(headers)
}

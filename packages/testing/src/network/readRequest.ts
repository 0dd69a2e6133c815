import { bytesOf, isBlob } from '@epickit/probe/values/bytesOf.ts'
import { isObject, tagOf } from '@epickit/probe/values/kinds.ts'
import { asOpaque } from './findOpaque.ts'
import { FORM_TYPE, parseForm } from './parseForm.ts'
import type { Outgoing } from './types.ts'

/** A request's headers and body as a server would read them. */
export function readRequest({ headers, body }: Outgoing): Pick<Outgoing, 'headers' | 'body'> {
  if (body === undefined || body === null) return { headers, body: undefined }
  const type = headers['content-type'] ?? usualTypeOf(body)
  return {
    headers: type ? { ...headers, 'content-type': type } : headers,
    body: isBinary(body) ? body : parse(textOf(body), type),
  }
}

/** Why a request's body cannot be sent, if all that would arrive is the name of its class. */
export function describeUnsendable({ method, url, body }: Outgoing): string | undefined {
  if (isBinary(body)) return undefined
  const [text, tag] = /^\[object (\w+)\]$/.exec(textOf(body)) ?? []
  if (!text) return undefined
  const opaque = isObject(body) ? asOpaque(body) : undefined
  if (opaque)
    return `the body of ${method} ${url} is ${opaque.name}, which would be sent as the text "${text}". ${opaque.advice} Send plain data through JSON.stringify.`
  // A `Request` has made text of its body already.
  return tag === 'Object'
    ? undefined
    : `the body of ${method} ${url} is the text "${text}". Give its Request the content of that ${tag}, as text, bytes or a form.`
}

function isBinary(body: unknown): boolean {
  return isBlob(body) || tagOf(body) === 'FormData' || bytesOf(body) !== undefined
}

function textOf(body: unknown): string {
  return String(body)
}

function usualTypeOf(body: unknown): string {
  if (isBlob(body)) return body.type
  if (tagOf(body) === 'FormData') return 'multipart/form-data; boundary=epickit'
  if (tagOf(body) === 'URLSearchParams') return `${FORM_TYPE};charset=UTF-8`
  return bytesOf(body) ? '' : 'text/plain;charset=UTF-8'
}

function parse(text: string, type: string): unknown {
  try {
    // Apps often send JSON under another type, and their servers take it.
    if (type.includes('json') || /^[[{]/.test(text)) return JSON.parse(text)
  } catch {
    return text
  }
  return type.startsWith(FORM_TYPE) ? parseForm(text) : text
}

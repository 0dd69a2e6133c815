import { bytesOf, isBlob } from '@epickit/probe/values/bytesOf.ts'
import { tagOf } from '@epickit/probe/values/kinds.ts'
import { refuse } from '@epickit/probe/values/refuse.ts'
import { nodeModule } from '../compat/nodeModule.ts'
import { findOpaque } from './findOpaque.ts'
import { FORM_TYPE } from './parseForm.ts'
import { isBodilessStatus } from './standard.ts'
import { toHeaders } from './toHeaders.ts'
import type { HttpAnswer, Incoming } from './types.ts'

/** An answer as a server would send it. */
export function writeAnswer(answer: HttpAnswer, method: string, url: URL): Incoming {
  const { status = 200, headers = {}, body } = answer
  if (!Number.isInteger(status) || status < 200 || status > 599)
    refuse('status', 'from 200 to 599', status)
  const [content, type] = encode(isBodilessStatus(status) ? undefined : body)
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
  if (tagOf(body) === 'URLSearchParams') return [(body as URLSearchParams).toString(), FORM_TYPE]
  const bytes = bytesOf(body)
  if (bytes) return [bytes, (isBlob(body) && body.type) || 'application/octet-stream']
  return [toJson(body), 'application/json']
}

function toJson(body: unknown): string {
  const json = JSON.stringify(body) as string | undefined
  const opaque = findOpaque(body)
  if (opaque)
    throw new TypeError(
      `body${opaque.path} is ${opaque.name}, whose content JSON would lose. ${opaque.advice}`,
    )
  if (json === undefined)
    throw new TypeError(
      `body is a ${typeof body}, which JSON cannot hold. To answer each request anew, make the route a function: () => ({ body }).`,
    )
  return json
}

import { isObject, tagOf } from '@epickit/probe/values/kinds.ts'
import { abortReason } from '../compat/domException.ts'
import { nodeGlobal } from '../compat/nodeModule.ts'
import { isBodiless } from './standard.ts'
import type { Outgoing } from './types.ts'

/** What holds the body of a `fetch`, if that can be had only by waiting: a stream's, or a `Request`'s. */
export function unreadBody(
  { method, headers, body }: Outgoing,
  request?: Request,
  init?: RequestInit,
): Request | Response | undefined {
  if (!isObject(body)) return body == null && !isBodiless(method) ? request : undefined
  if (tagOf(body) !== 'ReadableStream' && !(Symbol.asyncIterator in body)) return undefined
  if (Reflect.get(init!, 'duplex') !== 'half')
    throw new TypeError("A request whose body is a stream needs the option duplex: 'half'.")
  // The page's own may be a polyfill that knows no streams.
  return new (nodeGlobal() ?? globalThis).Response(body as ReadableStream, { headers })
}

/** Reads it to its end, unless the request is aborted first. */
export function readBody(holder: Request | Response, signal?: AbortSignal): Promise<unknown> {
  return new Promise((fulfil, reject) => {
    const abort = (): void => reject(abortReason(signal!))
    signal?.addEventListener('abort', abort)
    void contentOf(holder)
      .then(fulfil, (cause: unknown) => reject(new TypeError('Failed to fetch', { cause })))
      .then(() => signal?.removeEventListener('abort', abort))
  })
}

async function contentOf(holder: Request | Response): Promise<unknown> {
  const type = holder.headers.get('content-type') ?? ''
  if (type.startsWith('multipart/form-data')) return holder.formData()
  if (/^text|json|xml\b|urlencoded/.test(type)) return holder.text()
  const bytes = await holder.arrayBuffer()
  return bytes.byteLength > 0 ? bytes : undefined
}

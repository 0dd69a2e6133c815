import type { Incoming } from '../network/types.ts'
import { toBytes, toText } from './utf8.ts'

/** The platform's `Response`, or where there is none, as in Jest's jsdom, all of one but its stream. */
export function toResponse(answer: Incoming): Response {
  if (typeof Response === 'undefined') return plainResponse(answer) as unknown as Response
  const { url, body, ...init } = answer
  const content = typeof body === 'string' ? body : toBytes(body)
  const response = new Response(content.length > 0 ? content : null, init)
  return Object.defineProperty(response, 'url', { value: url })
}

function plainResponse(answer: Incoming): object {
  const { body, ...rest } = answer
  const headers = new Map(Object.entries(answer.headers))
  const reader = (read: () => unknown) => (): Promise<unknown> =>
    new Promise((resolve) => {
      if (response.bodyUsed) throw new TypeError('The body has already been read.')
      response.bodyUsed = true
      resolve(read())
    })

  const response = {
    ...rest,
    ok: answer.status < 300,
    redirected: false,
    bodyUsed: false,
    headers: Object.assign(new Map(headers), {
      get: (name: string) => headers.get(name.toLowerCase()) ?? null,
      has: (name: string) => headers.has(name.toLowerCase()),
    }),
    text: reader(() => toText(body)),
    json: reader(() => JSON.parse(toText(body))),
    arrayBuffer: reader(() => toBytes(body).buffer),
    blob: reader(() => new Blob([toBytes(body)], { type: headers.get('content-type') })),
    clone: () => plainResponse(answer),
  }
  return response
}

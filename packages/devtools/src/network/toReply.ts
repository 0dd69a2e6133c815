import type { Fate } from '../types.ts'

/** The body and the headers of an answer that a preset gives in place of the server. */
export function toReply({ body, headers: given }: Fate): { text: string; headers: Headers } {
  const headers = new Headers(given)
  if (body === undefined || typeof body === 'string') return { text: body ?? '', headers }
  if (!headers.has('content-type')) headers.set('content-type', 'application/json')
  return { text: JSON.stringify(body), headers }
}

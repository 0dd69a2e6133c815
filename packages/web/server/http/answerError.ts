import type { Context } from 'hono'
import type { ApiError } from '../../shared/api.ts'
import { refusalOf } from './refusalOf.ts'

/** Turns whatever a route threw into `{ message }`. Only a refusal's own words reach the client. */
export function answerError(error: Error, c: Context): Response {
  const refused = refusalOf(error, c)
  if (refused) {
    // Hono's CSRF middleware is the one source of refusals without a message.
    const message = refused.message || 'This request must come from a page of this site.'
    return c.json({ message } satisfies ApiError, refused.status)
  }
  // A client that hangs up in the middle of its body is no fault of the server's.
  if (!c.req.raw.signal.aborted) console.error(`${c.req.method} ${c.req.path} failed:`, error)
  return c.json({ message: 'Something went wrong on our side.' } satisfies ApiError, 500)
}

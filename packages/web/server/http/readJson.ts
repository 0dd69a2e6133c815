import type { Context } from 'hono'
import { refusal } from './refusal.ts'

export async function readJson(c: Context): Promise<unknown> {
  if (!/^application\/json\s*(;|$)/i.test(c.req.header('Content-Type') ?? '')) {
    throw refusal(415, 'Send the body as Content-Type: application/json.')
  }
  return c.req.json().catch(() => {
    throw refusal(400, 'The body is not valid JSON.')
  })
}

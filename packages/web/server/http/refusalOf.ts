import type { Context } from 'hono'
import { HTTPException } from 'hono/http-exception'
import { refusal } from './refusal.ts'

/** The refusal that an error is or stands for. A fault of the server's own has none. */
export function refusalOf(error: unknown, c: Context): HTTPException | undefined {
  if (error instanceof HTTPException) return error
  if (!String((error as { code?: unknown }).code).startsWith('SQLITE_BUSY')) return undefined
  c.header('Retry-After', '1')
  return refusal(503, 'The shop is busy. Try again in a moment.')
}

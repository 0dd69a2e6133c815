import type { HttpBindings } from '@hono/node-server'
import type { Context } from 'hono'

/** The address of the socket's other end. `X-Forwarded-For` is ignored, as anyone can write it. */
export function clientAddress(c: Context<{ Bindings: HttpBindings }>): string {
  return c.env.incoming.socket.remoteAddress ?? ''
}

import type { HttpBindings } from '@hono/node-server'
import { RESPONSE_ALREADY_SENT } from '@hono/node-server/utils/response'
import type { MiddlewareHandler } from 'hono'
import { z } from 'zod'
import {
  NETWORK_CLIENT_HEADER,
  NETWORK_PRESET_HEADER,
  networkPresets,
} from '../../shared/networkPresets.ts'
import { clientAddress } from '../http/clientAddress.ts'
import { createAttemptLimit } from '../http/createAttemptLimit.ts'
import { refusal } from '../http/refusal.ts'
import { validate } from '../http/validate.ts'
import { createOvertaking } from './createOvertaking.ts'
import { wait } from './wait.ts'

const SLOW_MS = 2000
const FLAKY_SHARE = 0.5
const SEARCH_PATH = /^\/api\/stores(\/[^/]+\/products)?$/

const headers = z.object({
  [NETWORK_PRESET_HEADER]: z.enum(networkPresets).default('normal'),
  [NETWORK_CLIENT_HEADER]: z.string().max(64).default(''),
})

interface Options {
  now: () => number
  random: () => number
}

/** Delays or fails the requests that ask for it. They choose a preset, never a number. */
export function networkLab({
  now,
  random,
}: Options): MiddlewareHandler<{ Bindings: HttpBindings }> {
  const letOthersOvertake = createOvertaking()
  const rateLimit = createAttemptLimit({ attempts: 2, windowMs: 5000, now })

  return async (c, next) => {
    const chosen = validate(headers, {
      [NETWORK_PRESET_HEADER]: c.req.header(NETWORK_PRESET_HEADER),
      [NETWORK_CLIENT_HEADER]: c.req.header(NETWORK_CLIENT_HEADER),
    })
    const client = `${clientAddress(c)} ${chosen[NETWORK_CLIENT_HEADER]}`

    switch (chosen[NETWORK_PRESET_HEADER]) {
      case 'slow':
        await wait(SLOW_MS)
        break
      case 'out-of-order':
        if (SEARCH_PATH.test(c.req.path)) await letOthersOvertake(client)
        break
      case 'flaky':
        if (random() < FLAKY_SHARE) throw refusal(503, 'The shop is briefly unavailable.')
        break
      case 'rate-limited': {
        const waitSeconds = rateLimit.attempt(client)
        if (waitSeconds === 0) break
        c.header('Retry-After', String(waitSeconds))
        throw refusal(429, 'Too many requests. Wait a moment.')
      }
      case 'offline':
        c.env.incoming.socket.destroy()
        return RESPONSE_ALREADY_SENT
    }
    return next()
  }
}

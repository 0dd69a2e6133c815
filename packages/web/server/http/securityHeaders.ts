import type { MiddlewareHandler } from 'hono'
import { secureHeaders } from 'hono/secure-headers'

const SELF = "'self'"
const INLINE = "'unsafe-inline'"

// Vite inlines React's refresh script, and waits for a restarted server from a blob worker.
const FOR_HOT_RELOAD = {
  scriptSrc: [SELF, INLINE],
  connectSrc: [SELF, 'ws:'],
  workerSrc: [SELF, 'blob:'],
}

export function securityHeaders({ hotReload }: { hotReload: boolean }): MiddlewareHandler {
  return secureHeaders({
    contentSecurityPolicy: {
      defaultSrc: [SELF],
      // react-aria-components adds <style> elements for presses and for scroll locking.
      styleSrc: [SELF, INLINE],
      imgSrc: [SELF, 'data:'],
      objectSrc: ["'none'"],
      baseUri: ["'none'"],
      formAction: [SELF],
      frameAncestors: [SELF],
      ...(hotReload && FOR_HOT_RELOAD),
    },
    // Under the default, `no-referrer`, forms post with `Origin: null` and can fail the CSRF check.
    referrerPolicy: 'same-origin',
    // This server speaks plain HTTP. The promise of HTTPS is for a proxy in front of it to make.
    strictTransportSecurity: false,
  })
}

import type { Context } from 'hono'

/**
 * Whether an `Origin` is this site's, also behind a proxy that ends TLS or renames the host. No page
 * of another site can make a browser send `X-Forwarded-Host` here, so it is safe to believe.
 */
export function isOwnOrigin(origin: string, c: Context): boolean {
  const hosts = [new URL(c.req.url).host, c.req.header('X-Forwarded-Host')?.split(',')[0]?.trim()]
  return hosts
    .flatMap((host) => (host ? [`http://${host}`, `https://${host}`] : []))
    .some((own) => URL.canParse(own) && new URL(own).origin === origin)
}

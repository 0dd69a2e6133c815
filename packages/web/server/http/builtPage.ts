import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { serveStatic } from '@hono/node-server/serve-static'
import { Hono } from 'hono'
import { etag } from 'hono/etag'
import type { PageServer } from '../createApp.ts'
import { refusal } from './refusal.ts'

/** Serves the files that `vite build` wrote to `root`, and its page for every other path. */
export function builtPage(root: string): PageServer {
  if (!existsSync(join(root, 'index.html'))) {
    throw new Error(`There is no built page in ${root}. Run "npm run build" first.`)
  }

  const routes: PageServer['routes'] = new Hono()
  routes.get('*', async (c, next) => {
    await next()
    // An asset's name holds a hash of its contents, so it never changes.
    const immutable = c.res.status < 400 && c.req.path.startsWith('/assets/')
    c.header('Cache-Control', immutable ? 'public, max-age=31536000, immutable' : 'no-cache')
    c.header('Vary', 'Accept-Encoding')
    // npm gives every packed file the same date, so only the ETag can tell two versions apart.
    c.header('Last-Modified', undefined)
  })
  routes.get('*', etag(), serveStatic({ root, precompressed: true }))
  routes.get('/assets/*', () => {
    throw refusal(404, 'There is no such file. Reload the page.')
  })
  routes.get('*', serveStatic({ root, path: 'index.html', precompressed: true }))

  const page = readFileSync(join(root, 'index.html'), 'utf8')
  const styleSheets = page.match(/\/assets\/[^"]+\.css/g) ?? []
  return { routes, styleSheets, hotReload: false }
}

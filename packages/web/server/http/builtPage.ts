import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { serveStatic } from '@hono/node-server/serve-static'
import { Hono } from 'hono'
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
    const immutable = c.res.ok && c.req.path.startsWith('/assets/')
    c.header('Cache-Control', immutable ? 'public, max-age=31536000, immutable' : 'no-cache')
  })
  routes.get('*', serveStatic({ root }))
  routes.get('/assets/*', () => {
    throw refusal(404, 'There is no such file. Reload the page.')
  })
  routes.get('*', serveStatic({ root, path: 'index.html' }))

  return { routes, hotReload: false }
}

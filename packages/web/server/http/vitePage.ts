import { readFile } from 'node:fs/promises'
import type { Server } from 'node:http'
import { join } from 'node:path'
import { RESPONSE_ALREADY_SENT } from '@hono/node-server/utils/response'
import { Hono } from 'hono'
import { createServer } from 'vite'
import type { PageServer } from '../createApp.ts'

const STYLE_SHEETS = [
  '/@id/@fontsource-variable/figtree/index.css',
  '/src/ground/ui/base.css',
  '/src/app/layout/layout.css',
]

/** Serves the page from its source in `root`, with hot reload over `server`'s own port. */
export async function vitePage(root: string, server: Server): Promise<PageServer> {
  const vite = await createServer({
    root,
    appType: 'custom',
    clearScreen: false,
    server: { middlewareMode: true, ws: { server } },
  })

  const routes: PageServer['routes'] = new Hono()
  routes.get('*', async (c) => {
    const { incoming, outgoing } = c.env
    const answeredByVite = await new Promise<boolean>((resolve) => {
      outgoing.once('close', () => resolve(true))
      vite.middlewares(incoming, outgoing, () => resolve(false))
    })
    if (answeredByVite) return RESPONSE_ALREADY_SENT
    const source = await readFile(join(root, 'index.html'), 'utf8')
    return c.html(await vite.transformIndexHtml('/index.html', source))
  })

  return { routes, styleSheets: STYLE_SHEETS, hotReload: true, close: () => vite.close() }
}

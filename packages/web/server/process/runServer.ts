import { once } from 'node:events'
import { createServer, type Server } from 'node:http'
import { getRequestListener } from '@hono/node-server'
import { createApp, type PageServer } from '../createApp.ts'
import { listen } from './listen.ts'
import { openDataDir } from './openDataDir.ts'
import { readSettings } from './readSettings.ts'

type OpenPage = (server: Server) => PageServer | Promise<PageServer>

const GRACE_MS = 2000

/** Serves the page and the API until a signal says stop. If it cannot, one line says why. */
export async function runServer(args: string[], openPage: OpenPage): Promise<never> {
  try {
    await serve(args, openPage)
    process.exit(0)
  } catch (error) {
    console.error(error instanceof Error ? error.message : error)
    process.exit(1)
  }
}

async function serve(args: string[], openPage: OpenPage): Promise<void> {
  const settings = readSettings(process.env, args)
  const server = createServer()
  const page = await openPage(server)

  // The port comes first, so that a busy one is reported before any time goes into the index.
  // Nothing is awaited from there until the listener is on, so early requests wait their turn.
  const url = await listen(server, settings)
  const { shop, placeIndex } = openDataDir(settings.dataDir)
  const app = createApp({ shop, placeIndex, page, withNetworkLab: settings.withNetworkLab })
  const answer = getRequestListener(app.fetch)
  server.on('request', (request, response) => void answer(request, response))

  // `on`, not `once`: under npm, Ctrl+C arrives twice, and the second must not cut the first short.
  const stopped = new Promise((resolve) => process.on('SIGINT', resolve).on('SIGTERM', resolve))
  console.log(`Epickit is running at ${url} (data in ${settings.dataDir})`)
  await stopped

  await Promise.all([drain(server), page.close?.()])
  shop.close()
  placeIndex.close()
}

/** Takes no more connections, and gives the requests under way a moment to finish. */
async function drain(server: Server): Promise<void> {
  setTimeout(() => server.closeAllConnections(), GRACE_MS)
  await once(server.close(), 'close')
}

import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { launchServer } from '../../bench/launchServer.ts'

const MAIN = fileURLToPath(new URL('../../dist/server/main.js', import.meta.url))

/** The built server, on a free port and a temporary data folder. */
export async function startShop() {
  const dataDir = await mkdtemp(join(tmpdir(), 'epickit-e2e-'))
  const launch = (PORT: string) =>
    launchServer([MAIN, '--network-lab'], { DATA_DIR: dataDir, PORT })
  let server = launch('0')
  const url = await server.url()

  return {
    url,
    /** Kills the server, runs `meanwhile`, and starts it again at the same address. */
    async whileDown(meanwhile: () => Promise<void>) {
      await server.stop('SIGKILL')
      try {
        await meanwhile()
      } finally {
        server = launch(new URL(url).port)
        await server.url()
      }
    },
    async stop() {
      await server.stop('SIGKILL')
      await rm(dataDir, { recursive: true, force: true })
    },
  }
}

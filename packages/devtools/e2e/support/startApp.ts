import { execSync } from 'node:child_process'
import { once } from 'node:events'
import { cp, mkdtemp, readFile, rm } from 'node:fs/promises'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { tmpdir } from 'node:os'
import { extname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build } from 'vite'

export const TOKEN = 'token-from-the-server'

const here = (path: string) => fileURLToPath(new URL(path, import.meta.url))
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' }

/** Installs the packed packages in a copy of the plain app, builds it, and serves it on a free port. */
export async function startApp() {
  const folder = await mkdtemp(join(tmpdir(), 'epickit-plain-app-'))
  const npm = (args: string) =>
    execSync(`npm ${args} --ignore-scripts --loglevel=error`, { cwd: folder, encoding: 'utf8' })

  await cp(here('../plainApp'), folder, { recursive: true })
  const packed = npm(`pack "${here('../..')}" "${here('../../../testing')}"`)
    .trim()
    .split(/\s+/)
  npm(`install --no-audit --prefer-offline ${packed.map((name) => `./${name}`).join(' ')}`)
  // As in development, where the epics keep their names.
  await build({ root: folder, configFile: false, logLevel: 'error', build: { minify: false } })

  async function answer({ pathname, searchParams }: URL): Promise<[type: string, body: string]> {
    const api = {
      '/api/books': [`All about ${searchParams.get('q')}`],
      '/api/login': { token: TOKEN },
      '/api/profile': { name: 'Ada' },
      '/api/visit': {},
    }[pathname]
    if (api) return ['application/json', JSON.stringify(api)]
    const file = join(folder, 'dist', pathname === '/' ? 'index.html' : pathname)
    return [TYPES[extname(file)], await readFile(file, 'utf8')]
  }

  const server = createServer((request, response) => {
    // Stricter than the shop's: no inline style at all.
    response.setHeader('content-security-policy', "default-src 'self'; img-src data:")
    answer(new URL(request.url!, 'http://localhost')).then(
      ([type, body]) => response.writeHead(200, { 'content-type': type }).end(body),
      () => response.writeHead(404).end(),
    )
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')

  return {
    folder,
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    async stop() {
      server.closeAllConnections()
      server.close()
      await rm(folder, { recursive: true, force: true })
    },
  }
}

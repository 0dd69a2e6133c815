import { once } from 'node:events'
import * as fs from 'node:fs'
import { request } from 'node:http'
import { createServer, type AddressInfo } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build } from 'tsdown'
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest'
import { launchServer } from '../bench/launchServer.ts'
import manifest from '../package.json' with { type: 'json' }
import { openDatabase } from './sqlite/openDatabase.ts'
import { citiesGazetteer } from './stores/citiesGazetteer.ts'
import { openPlaceIndex } from './stores/openPlaceIndex.ts'
import { createVisitor } from './test/createVisitor.ts'
import { polishTown } from './test/polishTown.ts'
import { scratchFolder } from './test/scratchFolder.ts'

const packageFolder = fileURLToPath(new URL('..', import.meta.url))
const installed = fs.mkdtempSync(join(tmpdir(), 'epickit-installed-'))

// The real bundle, as a user installs it: beside the package's `dependencies` and nothing else.
beforeAll(async () => {
  await build({ cwd: packageFolder, outDir: join(installed, 'server'), logLevel: 'error' })
  fs.writeFileSync(join(installed, 'package.json'), '{ "type": "module" }')
  fs.mkdirSync(join(installed, 'client'))
  fs.writeFileSync(join(installed, 'client/index.html'), 'the page')
  for (const name of Object.keys(manifest.dependencies)) {
    const link = join(installed, 'node_modules', name)
    fs.mkdirSync(join(link, '..'), { recursive: true })
    fs.symlinkSync(join(packageFolder, '../../node_modules', name), link, 'junction')
  }
})
afterAll(() => fs.rmSync(installed, { recursive: true }))

function launch(env: NodeJS.ProcessEnv, args: string[] = [], cwd = scratchFolder()) {
  const server = launchServer([join(installed, 'server/main.js'), ...args], env, cwd)
  onTestFinished(async () => void (await server.stop('SIGKILL')))
  return server
}

const visit = async (server: ReturnType<typeof launch>) => createVisitor(fetch, await server.url())

/** A data folder whose one-town index passes for the real one, which saves building that. */
function preparedDataDir() {
  const folder = scratchFolder()
  openPlaceIndex(join(folder, 'places.db'), {
    ...citiesGazetteer(),
    read: () => [polishTown('Łódź')],
  }).close()
  return folder
}

async function expectRefusal(server: ReturnType<typeof launch>, cause: string) {
  const { code, stderr } = await server.exited
  expect(code).toBe(1)
  expect(stderr.trimEnd().split('\n')).toEqual([expect.stringContaining(cause)])
}

test('a first start that is killed while it writes the index is redone, from any folder', async () => {
  const cwd = scratchFolder()
  const first = launch({ DATA_DIR: '' }, [], cwd)
  const indexSize = () => fs.statSync(join(cwd, '.data/places.db')).size
  await vi.waitFor(() => expect(indexSize()).toBeGreaterThan(1_000_000), {
    timeout: 50_000,
    interval: 10,
  })
  await first.stop('SIGKILL')

  const second = launch({ DATA_DIR: '' }, [], cwd)
  await second.printed(/Building the place index/)
  const visitor = await visit(second)
  expect((await visitor.get('/api/stores?q=lodz')).items[0].name).toBe('Łódź')
  expect((await visitor.get('/api/stores?q=villingen+schwenningen')).total).toBe(1)
  expect(await visitor.get('/')).toBe('the page')
}, 120_000)

test.each([
  ['SIGKILL', null],
  ['SIGTERM', 0],
  ['SIGINT', 0],
] as const)('accounts, sessions, orders and their keys survive %s', async (signal, code) => {
  const DATA_DIR = preparedDataDir()
  const first = launch({ DATA_DIR })
  const ann = await visit(first)
  await ann.submit('/register')
  const storeId = (await ann.get('/api/stores?q=lodz')).items[0].id
  const wanted = { storeId, productId: (await ann.get(`/api/stores/${storeId}/ad`)).products[0].id }
  const { id } = (await ann.reserve(wanted, 'before-the-end')).body
  expect(await first.stop(signal)).toEqual({ code, stderr: '' })

  await launch({ DATA_DIR, PORT: new URL(await first.url()).port }).url()
  expect(await ann.reserve(wanted, 'before-the-end')).toMatchObject({ status: 200, body: { id } })
  expect((await ann.get('/api/orders')).items).toMatchObject([{ id }])
  expect((await ann.submit('/sign-in')).status).toBe(303)
})

test('shutting down answers a request under way, and does not wait for a stalled one', async () => {
  const server = launch({ DATA_DIR: preparedDataDir() })
  const url = await server.url()
  const body = 'email=ann@example.com&password=correct+horse'
  const headers = {
    Origin: url,
    Expect: '100-continue',
    'Content-Type': 'application/x-www-form-urlencoded',
    'Content-Length': body.length,
  }
  const post = () => request(`${url}/register`, { method: 'POST', headers })
  const [prompt, stalled] = [post(), post()]
  await Promise.all([once(prompt, 'continue'), once(stalled, 'continue')])

  const exited = server.stop('SIGTERM')
  const [[response]] = await Promise.all([
    once(prompt.end(body), 'response'),
    once(stalled, 'error'),
  ])
  expect(response.statusCode).toBe(303)
  expect(await exited).toEqual({ code: 0, stderr: '' })
})

test('offline drops the connection, but only behind --network-lab', async () => {
  const DATA_DIR = preparedDataDir()
  const offline = { headers: { 'X-Network-Preset': 'offline' } }
  const plain = await visit(launch({ DATA_DIR }))
  expect((await plain.request('/api/session', offline)).status).toBe(200)

  const server = launch({ DATA_DIR }, ['--network-lab'])
  const lab = await visit(server)
  await expect(lab.request('/api/session', offline)).rejects.toThrow('fetch failed')
  expect((await lab.request('/api/session')).status).toBe(200)
  expect(await server.stop('SIGTERM')).toEqual({ code: 0, stderr: '' })
})

test('a port in use gets one line', async () => {
  const squatter = createServer().listen(0, '127.0.0.1')
  onTestFinished(() => void squatter.close())
  await once(squatter, 'listening')
  const { port } = squatter.address() as AddressInfo
  await expectRefusal(launch({ PORT: String(port) }), `Port ${port} is already in use`)
})

test.each([
  [{ PORT: '80a' }, [], 'PORT must be'],
  [{ PORT: '65536' }, [], 'PORT must be'],
  [{ HOST: 'http://localhost' }, [], 'HOST must be'],
  [{ DATA_DIR: join(installed, 'package.json') }, [], '(DATA_DIR): it is a file'],
  [{}, ['--port=1'], 'Unknown argument "--port=1"'],
])('%j with %j gets one line', (env, args, cause) => expectRefusal(launch(env, args), cause))

test.each([
  ['PRAGMA user_version = 99', 'schema version 99 is newer'],
  ['PRAGMA journal_mode = WAL; PRAGMA user_version = 99', 'schema version 99 is newer'],
])('a file made with "%s" is refused, untouched', async (script, cause) => {
  const DATA_DIR = scratchFolder()
  const file = join(DATA_DIR, 'shop.db')
  openDatabase(file).exec(script)
  const bytes = fs.readFileSync(file)
  const names = fs.readdirSync(DATA_DIR)

  await expectRefusal(launch({ DATA_DIR }), cause)
  expect(fs.readFileSync(file).equals(bytes)).toBe(true)
  expect(fs.readdirSync(DATA_DIR)).toEqual(names)
})

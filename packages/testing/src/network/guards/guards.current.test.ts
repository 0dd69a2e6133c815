import { spawn } from 'node:child_process'
import { createSocket } from 'node:dgram'
import { subscribe, unsubscribe } from 'node:diagnostics_channel'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import http from 'node:http'
import http2 from 'node:http2'
import net from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { defer, EMPTY } from 'rxjs'
import { catchError, ignoreElements } from 'rxjs/operators'
import { describe, expect, onTestFinished, test } from 'vitest'
import { reducer } from '../../../test/fixtures.ts'
import { simulateAsync } from '../../index.ts'

const running = (send) =>
  simulateAsync({
    epic: () =>
      defer(() => Promise.resolve(send())).pipe(
        ignoreElements(),
        catchError(() => EMPTY),
      ),
    reducer,
  })
const expectRefusal = (send) => expect(running(send)).rejects.toMatchObject({ kind: 'network' })

async function listen(server, path?) {
  await once(path ? server.listen(path) : server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void (server.close(), server.closeAllConnections?.()))
  return path ? { path } : { host: '127.0.0.1', port: server.address().port }
}

/** It answers at once, but for `/held`. Once that many wait, `held` gives a function to answer them. */
async function serve(createServer, heldCount = 1) {
  const [seen, waiting] = [[], []]
  let onHeld
  const held = new Promise((resolve) => (onHeld = resolve))
  const { port } = await listen(
    createServer((request, response) => {
      seen.push(request.url)
      if (request.url !== '/held') response.end()
      else if (waiting.push(response) === heldCount) onHeld(() => waiting.forEach((it) => it.end()))
    }),
  )
  return { origin: `http://127.0.0.1:${port}`, seen, held }
}

function socketPath() {
  if (process.platform === 'win32') return `\\\\.\\pipe\\epickit-${process.pid}`
  const folder = mkdtempSync(join(tmpdir(), 'epickit-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  return join(folder, 'socket')
}

describe('a fetch with a connection from before the run', () => {
  const takenEarly = fetch
  const get = (url, dispatcher, send = takenEarly) =>
    send(url, { dispatcher }).then((response) => response.text())

  /** Node does not export Undici's `Agent`, but its global dispatcher is one. */
  function newAgent(options?) {
    void Request
    const global =
      globalThis[Symbol.for('undici.globalDispatcher.2')] ??
      globalThis[Symbol.for('undici.globalDispatcher.1')]
    const agent = new global.constructor(options)
    onTestFinished(() => agent.destroy())
    return agent
  }

  test.each([
    ['the global dispatcher', () => undefined],
    ['a dispatcher of its own', () => newAgent()],
    ['a dispatcher with one connection', () => newAgent({ connections: 1 })],
  ])('is refused on %s, which then still serves the test', async (_name, make) => {
    const [{ origin, seen }, dispatcher] = [await serve(http.createServer), make()]
    await get(`${origin}/before`, dispatcher)

    await expectRefusal(() => get(`${origin}/early`, dispatcher))
    await expectRefusal(() => get(`${origin}/global`, dispatcher, fetch))
    await get(`${origin}/after`, dispatcher)
    expect(seen).toEqual(['/before', '/after'])
  })

  /** The test's own requests take every connection, so that the run's has to wait. */
  async function sendWhileBusy(connections, prepare = (_client) => {}) {
    const { origin, seen, held } = await serve(http.createServer, connections)
    const dispatcher = newAgent({ connections })
    dispatcher.once('connect', (_origin, [, client]) => prepare(client))
    const holding = Array.from({ length: connections }, () => get(`${origin}/held`, dispatcher))
    const release = await held

    await expectRefusal(() => get(`${origin}/queued`, dispatcher))
    release()
    await Promise.all(holding)
    await get(`${origin}/after`, dispatcher)
    return seen.filter((path) => path !== '/held')
  }

  test.each([
    ['a client', 1],
    ['a pool', 2],
  ])("is refused when it would wait in %s behind the test's requests", async (_name, count) => {
    expect(await sendWhileBusy(count)).toEqual(['/after'])
  })

  describe('on a dispatcher whose guard no longer works', () => {
    const disableGuard = (client) => (client.dispatch = client.dispatch.bind(client))

    test('is refused all the same', async () => {
      expect(await sendWhileBusy(1, disableGuard)).toEqual(['/after'])
    })

    test('even if Undici can no longer be told to end it', async () => {
      await running(() => {}) // The guard subscribes first, so that this undoes its work.
      const revive = ({ request }) => void (request.aborted = false)
      subscribe('undici:request:create', revive)
      onTestFinished(() => void unsubscribe('undici:request:create', revive))

      expect(await sendWhileBusy(1, disableGuard)).toEqual(['/after'])
    })
  })
})

test("node:http is refused when it would wait behind the test's request", async () => {
  const { origin, seen, held } = await serve(http.createServer)
  const agent = new http.Agent({ keepAlive: true, maxSockets: 1 })
  const get = (path) =>
    new Promise((done) =>
      http.get(origin + path, { agent }, (it) => done(text(it))).on('error', done),
    )
  void get('/held')
  const release = await held
  let onQueued
  void new Promise((resolve) => (onQueued = resolve)).then(release)

  await expectRefusal(() => (onQueued(), get('/queued')))
  await get('/after')
  expect(seen).toEqual(['/held', '/after'])
})

describe('an HTTP/2 session from before the run', () => {
  async function connect() {
    const server = await serve(http2.createServer)
    const session = http2.connect(server.origin)
    onTestFinished(() => session.destroy())
    const get = (path, request = (headers) => session.request(headers)) =>
      text(request({ ':path': path }))
    await get('/before')
    return { ...server, session, get }
  }

  test('takes no request, and then still serves the test', async () => {
    const { session, seen, get } = await connect()
    const bound = session.request.bind(session)

    await expectRefusal(() => get('/plain'))
    await expectRefusal(() => get('/bound', bound))
    await get('/after')
    expect(seen).toEqual(['/before', '/after'])
  })

  test.each(['write', 'end'])('takes no %s on an open stream', async (method) => {
    const server = http2.createServer()
    const { port } = await listen(server)
    const session = http2.connect(`http://127.0.0.1:${port}`)
    onTestFinished(() => session.destroy())
    const stream = session.request({ ':method': 'POST' })
    const [received] = await once(server, 'stream')
    const chunks = []
    const closed = new Promise((it) =>
      received
        .on('data', (chunk) => chunks.push(chunk))
        .on('error', it)
        .on('close', it),
    )

    await expectRefusal(() => stream[method]('order'))
    await closed
    expect(chunks).toEqual([])
  })
})

describe.each([
  ['TCP', () => undefined],
  ['Unix', socketPath],
])('a %s socket from before the run', (_name, path) => {
  test.each([
    ['write', (socket) => () => socket.write('order')],
    ['end', (socket) => () => socket.end('order')],
    ['a write that was bound to it', (socket) => socket.write.bind(socket, 'order')],
  ])('takes no %s', async (_how, prepare) => {
    const server = net.createServer()
    const socket = net.connect(await listen(server, path()))
    const [[accepted]] = await Promise.all([once(server, 'connection'), once(socket, 'connect')])

    await expectRefusal(prepare(socket))
    expect(await text(accepted)).toBe('')
  })
})

test('a UDP socket from before the run sends nothing', async () => {
  const socket = createSocket('udp4').bind(0, '127.0.0.1')
  onTestFinished(() => void socket.close())
  await once(socket, 'listening')
  const send = (message) => socket.send(message, socket.address().port, '127.0.0.1')
  const first = once(socket, 'message')

  await expectRefusal(() => send('run'))
  send('test')
  expect(String((await first)[0])).toBe('test')
})

test("a child process's input is no connection", async () => {
  const child = spawn(process.execPath, ['-e', 'process.stdin.pipe(process.stdout)'])
  await running(() => child.stdin.end('kept'))

  expect(await text(child.stdout)).toBe('kept')
})

import { once } from 'node:events'
import { createServer } from 'node:http'
import { defer, EMPTY } from 'rxjs'
import { catchError, ignoreElements } from 'rxjs/operators'
import { expect, onTestFinished, test } from 'vitest'
import { reducer } from '../../../test/fixtures.ts'
import { simulateAsync } from '../../index.ts'

const running = (send) =>
  simulateAsync({
    epic: () =>
      defer(send).pipe(
        ignoreElements(),
        catchError(() => EMPTY),
      ),
    reducer,
  })

// The package is loaded after a run, and after Node's own copy has taken the global dispatcher.
await running(() => EMPTY)
const { Agent, Client, MockAgent, Pool, request } = await import('undici')

/** It answers at once, but keeps `/held` waiting until it is released. */
async function serve() {
  const [seen, waiting] = [[], []]
  const server = createServer(({ url }, response) => {
    if (url === '/held') return void server.emit('held', waiting.push(response))
    seen.push(url)
    response.end()
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close().closeAllConnections())
  const release = () => waiting.forEach((it) => it.end())
  return { server, origin: `http://127.0.0.1:${server.address().port}`, seen, release }
}

const get = (url, dispatcher) => request(url, { dispatcher }).then(({ body }) => body.text())

test.each([
  ['Pool', (origin) => new Pool(origin, { connections: 1 })],
  ['Client', (origin) => new Client(origin)],
  ['Agent', () => new Agent({ connections: 1 })],
])("a request that would wait in a busy %s behind the test's is refused", async (_name, make) => {
  const { server, origin, seen, release } = await serve()
  const dispatcher = make(origin)
  onTestFinished(() => dispatcher.destroy())
  const holding = get(`${origin}/held`, dispatcher)
  await once(server, 'held')

  const run = running(() => get(`${origin}/queued`, dispatcher))
  await expect(run).rejects.toMatchObject({ kind: 'network' })
  release()
  await holding
  await get(`${origin}/after`, dispatcher)
  expect(seen).toEqual(['/after'])
})

test('a MockAgent answers a run', async () => {
  const agent = new MockAgent()
  agent.disableNetConnect()
  agent.get('http://127.0.0.1').intercept({ path: '/mocked' }).reply(200, 'mocked')
  let text

  await running(async () => [(text = await get('http://127.0.0.1/mocked', agent))])
  expect(text).toBe('mocked')
})

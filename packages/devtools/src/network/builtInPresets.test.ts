import { NEVER } from 'rxjs'
import { expect, test } from 'vitest'
import { stubFetch, watchStore } from '../../test/watchStore.ts'
import { builtInPresets } from './builtInPresets.ts'

function under(preset) {
  const real = stubFetch()
  const { lab, play } = watchStore(() => NEVER)
  const applied = lab.applyPreset(preset).subscribe()
  const results: string[] = []
  const start = Date.now()
  const ask = (url, init?) =>
    void fetch(url, init)
      .then(
        ({ status }) => status,
        ({ message }) => message,
      )
      .then((result) => results.push(`${url} ${result} at ${Date.now() - start}`))
  return { real, play, applied, results, ask }
}

test.each([
  ['Normal', '/a 200 at 100', 1],
  ['Slow', '/a 200 at 2100', 1],
  ['Failing (500)', '/a 500 at 0', 0],
  ['Offline', '/a Failed to fetch at 0', 0],
])('%s: %s', async (preset, result, sent) => {
  const { real, play, results, ask } = under(preset)
  ask('/a')
  await play(5000)

  expect([results, real.mock.calls.length]).toEqual([[result], sent])
})

test('out of order, the last to ask is the first to be answered', async () => {
  const { play, results, ask } = under('Out of order')
  for (const url of ['/items/1', '/items/2?q', '/items/3']) {
    ask(url)
    await play(500)
  }
  await play(5000)

  expect(results).toEqual([
    '/items/3 200 at 1475',
    '/items/2?q 200 at 1850',
    '/items/1 200 at 3100',
  ])
})

test('out of order, an id anywhere in the path makes no other route', async () => {
  const { play, results, ask } = under('Out of order')
  for (const url of ['/users/1/posts', '/teams/1/posts', '/users/2/posts']) ask(url)
  await play(5000)

  expect(results).toEqual([
    '/users/2/posts 200 at 1600',
    '/users/1/posts 200 at 3100',
    '/teams/1/posts 200 at 3100',
  ])
})

test('a request that is held can be aborted, and the network mends when its preset is left', async () => {
  const { play, results, ask, applied } = under('Slow')
  const controller = new AbortController()
  ask('/a', { signal: controller.signal })
  await play(50)
  controller.abort()
  applied.unsubscribe()
  ask('/b')
  await play(5000)

  expect(results).toEqual(['/a Aborted at 50', '/b 200 at 150'])
})

test('a flaky network fails the unlucky half', () => {
  const statusWith = (luck) =>
    builtInPresets(Date.now, () => luck).find(({ name }) => name === 'Flaky (503)')!.fate!({
      method: 'GET',
      url: '/',
    })?.status

  expect([statusWith(0.49), statusWith(0.5)]).toEqual([503, undefined])
})

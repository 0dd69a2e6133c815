// Prints when promises are being tracked, and what time the late callbacks of finished runs see.
import { createHook, executionAsyncId, executionAsyncResource } from 'node:async_hooks'
import { setTimeout as realTimeout } from 'node:timers'
import { setImmediate, setTimeout } from 'node:timers/promises'
import { EMPTY } from 'rxjs'
import { mergeMap } from 'rxjs/operators'
import { audit, simulate, simulateAsync } from '../src/index.ts'
import { epic, ping, pong, reducer } from './fixtures.ts'

const doing = (work) => ({ epic: () => (work(), EMPTY), reducer })

/** Each callback of a promise has an id of its own only while a hook is on. */
async function isOn() {
  await setImmediate()
  const first = executionAsyncId()
  await Promise.resolve()
  return executionAsyncId() !== first
}

async function isOnAfterCollecting() {
  for (let round = 0; round < 20 && (await isOn()); round++) {
    globalThis.gc()
    await setTimeout(1)
  }
  return isOn()
}

const seen = {}
simulate({ epic, reducer, input: [[0, ping()]] })
seen.isOnAfterSimulate = await isOn()

const load = () => fetch('/a').then((it) => it.json().then(pong))
await audit({
  epic: (action$) => epic(action$).pipe(mergeMap(load)),
  reducer,
  network: { 'GET /a': { body: {} } },
  actions: [ping()],
  runs: 5,
})
seen.isOnAfterAudit = await isOn()

let resume
await simulateAsync(
  doing(async () => {
    await new Promise((resolve) => (resume = resolve))
    await Promise.resolve()
    seen.timeAfterWait = Date.now()
  }),
)
seen.isOnWhileWaiting = await isOnAfterCollecting()
resume()

await simulateAsync(doing(() => realTimeout(() => (seen.timeInRealTimer = Date.now()), 50).unref()))
while (!('timeInRealTimer' in seen)) await setTimeout(10)
await isOnAfterCollecting()

const inner = { then: () => (seen.timeInThenable = Date.now()) }
simulate(doing(() => Promise.resolve({ then: (resolve) => resolve(inner) })))
seen.isOnAfterLateCallbacks = await isOnAfterCollecting()

await simulateAsync(doing(() => new Promise(() => {}).then(() => {})))
seen.isOnAfterEndlessWait = await isOnAfterCollecting()

await simulateAsync(doing(() => Promise.resolve().then(() => (seen.timeInNextRun = Date.now()))))

// An earlier release in the same process marks each resource too, with a hook that is always on.
const OWNER = Symbol.for('epickit.owner')
createHook({
  init: (_id, _type, _triggerId, resource) => (resource[OWNER] ??= executionAsyncResource()[OWNER]),
}).enable()
simulate(doing(() => Promise.resolve({ then: (resolve) => resolve() })))
await setImmediate()
seen.goesOnBesideEarlierRelease = true

console.log(JSON.stringify(seen))

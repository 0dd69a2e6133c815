// Runs under `node --test`, against the built package, with no Vitest in the process.
import assert from 'node:assert/strict'
import { createRequire } from 'node:module'
import { test } from 'node:test'
import { ofType } from 'redux-observable'
import { delay, map, mergeMap, of } from 'rxjs'
import { ajax } from 'rxjs/ajax'

const globalsBefore = Reflect.ownKeys(globalThis)
const esm = await import('@epickit/testing')
const cjs = createRequire(import.meta.url)('@epickit/testing')
const [ping, pong] = [{ type: 'ping' }, { type: 'pong' }]
const reducer = (count = 0, { type }) => (type === 'pong' ? count + 1 : count)
const epic = (action$) =>
  action$.pipe(
    ofType('ping'),
    delay(100),
    map(() => pong),
  )

await test('importing it adds no global', () => {
  assert.deepEqual(Reflect.ownKeys(globalThis), globalsBefore)
})

await test("Node's loading its first FormData is no promise", () => {
  const sending = () => of(1).pipe(map(() => ({ ...pong, form: new FormData() })))

  assert.equal(esm.simulate({ epic: sending, reducer }).state, 1)
})

for (const [format, { simulate, simulateAsync, expectActions, explore, audit }] of Object.entries({
  esm,
  cjs,
})) {
  await test(`${format}: simulate and its expectations`, () => {
    const run = simulate({ epic, reducer, input: [[0, ping]] })

    expectActions(run, [[100, pong]])
    assert.throws(() => expectActions(run, [[99, pong]]), /pong came at 100 ms, not at 99 ms/)
  })

  await test(`${format}: simulateAsync`, async () => {
    const later = (action$) =>
      epic(action$).pipe(
        mergeMap((action) => new Promise((resolve) => setTimeout(resolve, 50, action))),
      )

    expectActions(await simulateAsync({ epic: later, reducer, input: [[0, ping]] }), [[150, pong]])
  })

  await test(`${format}: audit`, async () => {
    const uncaught = (action$) => epic(action$).pipe(mergeMap(() => ajax.getJSON('/pong')))
    const network = { 'GET /pong': { body: pong } }
    const { findings } = await audit({
      epic: uncaught,
      reducer,
      network,
      actions: [ping],
      runs: 50,
    })

    assert.deepEqual(
      findings.map(({ kind }) => kind),
      ['crash'],
    )
  })

  await test(`${format}: explore`, () => {
    const exploration = { epic, reducer, actions: [ping], invariant: (count) => count < 2, seed: 1 }

    assert.throws(() => explore(exploration), {
      seed: 1,
      input: [
        [0, ping],
        [0, ping],
      ],
    })
  })
}

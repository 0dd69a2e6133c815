import asyncHooks from 'node:async_hooks'
import { EMPTY } from 'rxjs'
import { afterEach, expect, onTestFinished, test, vi } from 'vitest'
import { reducer } from '../../test/fixtures.ts'
import { simulate } from '../index.ts'

const scenario = { epic: () => EMPTY, reducer }

/** A copy of the kit that has checked nothing yet. */
async function loadKit() {
  simulate(scenario) // The process's lasting hook must not be one of the changed ones.
  vi.resetModules()
  return import('../index.ts')
}

/** Plays a later Node, which has changed one kind of resource. */
function changeResources(changed, change) {
  const createHook = asyncHooks.createHook.bind(asyncHooks)
  vi.spyOn(asyncHooks, 'createHook').mockImplementation((callbacks) =>
    createHook({
      init: (id, type, triggerId, resource) =>
        callbacks.init(
          id,
          ...(changed.test(type) ? change(type, triggerId, resource) : [type, triggerId, resource]),
        ),
    }),
  )
}
const rename = (type, ...rest) => [`New_${type}_2`, ...rest]
const hideFields = (type, triggerId) => [type, triggerId, { hasRef: () => false }]

afterEach(() => void (vi.restoreAllMocks(), vi.useRealTimers(), vi.resetModules()))

test.each([
  ['promises', /PROMISE/, rename],
  ['real timers', /Timeout/, rename],
  ['real timers', /Timeout/, hideFields],
  ['Web Crypto', /REQUEST/, rename],
  ['Web Crypto', /REQUEST/, hideFields],
  ['compression', /ZLIB/, hideFields],
])('no run passes on a Node where %s cannot be seen: %#', async (what, changed, change) => {
  const { simulate, simulateAsync, audit } = await loadKit()
  changeResources(changed, change)
  const message = `On Node ${process.version}, @epickit/testing cannot see ${what}, so a run could`

  expect(() => simulate(scenario)).toThrow(message)
  await expect(simulateAsync(scenario)).rejects.toThrow(message)
  await expect(audit({ ...scenario, actions: [{ type: 'a' }] })).rejects.toThrow(message)
})

test('nor on one that has renamed the resources that cannot be tried', async () => {
  const { simulate } = await loadKit()
  const { asyncWrapProviders } = asyncHooks
  asyncHooks.asyncWrapProviders = {}
  onTestFinished(() => void Object.assign(asyncHooks, { asyncWrapProviders }))

  expect(() => simulate(scenario)).toThrow('file operations, DNS queries, processes and workers')
})

test("a test's fakes neither fail the check nor hear of it", async () => {
  const { simulate } = await loadKit()
  vi.useFakeTimers()
  const digest = vi.spyOn(crypto.subtle, 'digest').mockResolvedValue(new ArrayBuffer(1))
  simulate(scenario)

  expect([digest.mock.calls, vi.getTimerCount()]).toEqual([[], 0])
})

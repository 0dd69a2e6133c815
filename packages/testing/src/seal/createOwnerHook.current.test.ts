import { execFile } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { expect, test } from 'vitest'

// A process of its own, since other tests leave work that rightly keeps the hook on.
test('the hook is off once no run can resume, and on for as long as one can', async () => {
  const script = fileURLToPath(new URL('../../test/hookLifetime.ts', import.meta.url))
  const flags = ['--expose-gc', '--conditions=@epickit/source', '--import=tsx']
  const { stdout } = await promisify(execFile)(process.execPath, [...flags, script], {
    timeout: 60_000,
  })

  expect(JSON.parse(stdout)).toEqual({
    isOnAfterSimulate: false,
    isOnAfterAudit: false,
    isOnWhileWaiting: true,
    timeAfterWait: 0,
    timeInRealTimer: 0,
    timeInThenable: 0,
    isOnAfterLateCallbacks: false,
    isOnAfterEndlessWait: false,
    timeInNextRun: 0,
    goesOnBesideEarlierRelease: true,
  })
})

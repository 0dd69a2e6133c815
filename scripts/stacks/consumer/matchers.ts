// Under Jest, its own entry and globals take the place of the first two imports.
import '@epickit/testing/vitest'
import { expect, test } from 'vitest'
import { run, runLater } from './kit.js'

test('the matchers are installed and typed', async () => {
  await runLater

  expect(run).toEmitActions([[100, { type: 'PONG' }]])
  expect(run).not.toEmitActions([[99, { type: 'PONG' }]])
  expect(run).not.toHaveStates((state) => state.pongs, [[0, 0]])
  // @ts-expect-error A count is not a string.
  expect(run).not.toHaveStates((state) => state.pongs, [[0, 'none']])
})

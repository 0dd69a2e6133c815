import '@epickit/testing/vitest'
import { expect, test } from 'vitest'
import { run, search } from './consumer.js'

test('the matchers are installed and typed', () => {
  expect(run).toHaveStates(
    (state) => state.search.items.length,
    [
      [0, 0],
      [300, 1],
    ],
  )
  expect(run).not.toEmitActions([], { only: [search.actions.answered] })
})

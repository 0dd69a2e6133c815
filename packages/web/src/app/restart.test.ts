import { simulate } from '@epickit/testing'
import { expect, test } from 'vitest'
import { ann } from '../../test/samples.ts'
import { shopScenario } from '../../test/shopScenario.ts'

// Hot reload and a new recording in the panel both start the epics again in the middle of things.
test.each([0, 50, 150, 250, 5000])('epics restarted after %i ms come to the same state', (atMs) => {
  const shop = shopScenario({ url: '/stores/lodz/products/caviar?q=roe', user: ann })
  const preloadedState = simulate({ ...shop, untilMs: atMs }).state
  expect(simulate({ ...shop, preloadedState }).state).toEqual(simulate(shop).state)
})

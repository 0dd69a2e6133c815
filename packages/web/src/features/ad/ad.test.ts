import '@epickit/testing/vitest'
import { simulate } from '@epickit/testing'
import { expect, test } from 'vitest'
import { adOf, httpError } from '../../../test/samples.ts'
import { shopScenario, visitor } from '../../../test/shopScenario.ts'
import { startTimes } from '../../../test/startTimes.ts'
import { adSlice, selectAdState } from './adSlice.ts'

const { opened, closed, loaded, retried } = adSlice.actions
const url = '/stores/lodz'

test('the ad follows the store in the URL, and ignores the rest of it', () => {
  const run = simulate({
    ...shopScenario({ url }),
    input: [
      [1000, visitor.followsLink('/stores/lodz/products/apples?q=a')],
      [2000, visitor.followsLink('/')],
    ],
  })
  expect(run).toEmitActions(
    [
      [0, opened('lodz')],
      [100, loaded(adOf('lodz'))],
      [2000, closed()],
    ],
    { only: [opened, loaded, closed] },
  )
})

test('going to another store cancels the first ad', () => {
  const run = simulate({
    ...shopScenario({ url }),
    input: [[50, visitor.followsLink('/stores/oslo')]],
  })
  expect(run.callsTo('api.getAd')).toMatchObject([
    { args: ['lodz'], outcome: 'cancelled' },
    { args: ['oslo'], outcome: 'answered' },
  ])
})

test.each([
  [503, [0, 1000, 3000, 5000, 6000, 8000]],
  [404, [0, 5000]],
])('after a %i it fails, and can be asked for again', (status, times) => {
  const api = ({ cold }) => ({ getAd: () => cold('#', {}, httpError(status)) })
  const run = simulate({ ...shopScenario({ url, api }), input: [[5000, retried()]] })
  expect(startTimes(run, 'api.getAd')).toEqual(times)
  expect(selectAdState(run.state)).toMatchObject({ status: 'failed', error: { status } })
})

test('a server that never answers is a timeout', () => {
  const api = ({ cold }) => ({ getAd: () => cold('-') })
  const run = simulate({ ...shopScenario({ url, api }), untilMs: 33_000 })
  expect(selectAdState(run.state).error?.kind).toBe('timeout')
})

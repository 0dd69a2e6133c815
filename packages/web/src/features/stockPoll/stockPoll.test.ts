import { simulate } from '@epickit/testing'
import { expect, test } from 'vitest'
import { ann, apples, httpError, pears } from '../../../test/samples.ts'
import { shopScenario } from '../../../test/shopScenario.ts'
import { startTimes } from '../../../test/startTimes.ts'
import { productLink } from '../productLink/productLink.ts'
import { reservationsSlice } from '../reservations/reservationsSlice.ts'
import { refreshClicked } from './refreshClicked.ts'
import { stockPoll } from './stockPoll.ts'

const { linkOpened, closed } = productLink.actions
const { reserveClicked } = reservationsSlice.actions
const url = '/stores/lodz/products/apples'

test.each([
  ['goes on while the dialog is open', [], [200, 3300, 6400, 9500]],
  ['stops when it closes', [closed()], [200]],
  ['begins again on Refresh', [refreshClicked()], [200, 1000, 4100, 7200]],
  ['is not revived by Refresh', [closed(), refreshClicked()], [200]],
  ['ignores the same link again', [linkOpened(apples)], [200, 3300, 6400, 9500]],
  ['follows a reservation', [reserveClicked({ ...apples, quantity: 1 })], [200, 1100, 4200, 7300]],
])('the poll %s', (_, actions, times) => {
  const input = actions.map((action) => [1000, action] as const)
  const run = simulate({ ...shopScenario({ url, user: ann }), input })
  expect(startTimes(run, 'api.getStock')).toEqual(times)
})

test('Refresh revives a poll that has failed for good, and a restart of the epics does not', () => {
  const api = ({ cold }) => ({ getStock: () => cold('#', {}, httpError(404)) })
  const run = simulate({ ...shopScenario({ url, api }), input: [[5000, refreshClicked()]] })
  expect(stockPoll.selectors.selectPoll(run.stateAt(4000)).status).toBe('failed')
  expect(startTimes(run, 'api.getStock')).toEqual([200, 5000])

  const restarted = simulate({ ...shopScenario({ url, api }), preloadedState: run.state })
  expect(restarted.callsTo('api.getStock')).toEqual([])
})

test("the next product never shows the last one's stock", () => {
  const run = simulate({ ...shopScenario({ url }), input: [[1000, linkOpened(pears)]] })
  expect(stockPoll.selectors.selectPoll(run.stateAt(1150)).data).toBeUndefined()
  expect(run.callsTo('api.getStock')[1]?.args).toEqual([pears])
})

test('a hidden tab pauses it', () => {
  const visible$ = ({ hot }) => hot('1s h 7999ms v', { h: false, v: true })
  const run = simulate(shopScenario({ url, visible$ }))
  expect(stockPoll.selectors.selectPoll(run.stateAt(5000)).status).toBe('paused')
  expect(startTimes(run, 'api.getStock')).toEqual([200, 9000])
})

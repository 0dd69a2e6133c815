import { simulate } from '@epickit/testing'
import { expect, test } from 'vitest'
import { ann, apples, orderOf } from '../../../test/samples.ts'
import { shopScenario } from '../../../test/shopScenario.ts'
import { startTimes } from '../../../test/startTimes.ts'
import { reservationsSlice } from '../reservations/reservationsSlice.ts'
import { sessionSlice } from '../session/sessionSlice.ts'
import { orderPolls } from './orderPolls.ts'
import { selectOrderStatus } from './selectOrderStatus.ts'

const items = [orderOf('a'), orderOf('b'), orderOf('old', 'ready')]

/** Order `a` is ready after three seconds, and `b` never is. */
const withOrders = () =>
  shopScenario({
    user: ann,
    api: ({ respond, scheduler }) => ({
      listOrders: () => respond({ items, total: items.length }),
      getOrder: (id) =>
        respond(orderOf(id, id === 'a' && scheduler.frame > 3000 ? 'ready' : 'picking')),
    }),
  })

test("a stranger's orders are not asked for", () => {
  expect(simulate(shopScenario()).callsTo('api.listOrders')).toEqual([])
})

test('after a reload, each unfinished order is polled until it is ready', () => {
  const run = simulate(withOrders())
  const polled = run.callsTo('api.getOrder').map(({ args }) => args[0])
  expect(polled.join(' ')).toBe('a b a b a b b b')
  expect(items.map((order) => selectOrderStatus(run.state, order))).toEqual([
    'ready',
    'picking',
    'ready',
  ])
})

test('an order that is never ready is given up after a minute', () => {
  const run = simulate({ ...withOrders(), untilMs: 61_000 })
  expect(orderPolls.selectors.selectPoll(run.state, 'b').status).toBe('failed')
  expect(run.pendingTimers).toEqual([])
})

test('a reservation is polled at once and joins the list, and the other polls keep their pace', () => {
  const click = reservationsSlice.actions.reserveClicked({ ...apples, quantity: 1 })
  const run = simulate({ ...withOrders(), input: [[1000, click]], untilMs: 2500 })
  expect(startTimes(run, 'api.listOrders')).toEqual([100, 1100])
  expect(startTimes(run, 'api.getOrder')).toEqual([200, 200, 1100, 2300, 2300])
})

test('signing out stops every poll and leaves no order behind', () => {
  const run = simulate({ ...withOrders(), input: [[1000, sessionSlice.actions.signOutClicked()]] })
  expect(startTimes(run, 'api.getOrder')).toEqual([200, 200])
  expect([run.state.orderPolls, run.state.orderList?.items]).toEqual([{}, []])
})

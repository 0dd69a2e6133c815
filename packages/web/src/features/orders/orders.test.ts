import { simulate } from '@epickit/testing'
import { expect, test } from 'vitest'
import { ann, apples, orderOf } from '../../../test/samples.ts'
import { shopScenario } from '../../../test/shopScenario.ts'
import { startTimes } from '../../../test/startTimes.ts'
import { reservationsSlice } from '../reservations/reservationsSlice.ts'
import { sessionSlice } from '../session/sessionSlice.ts'
import { orderList } from './orderList.ts'
import { orderPolls } from './orderPolls.ts'
import { pickupsOpened } from './pickupsOpened.ts'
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

test.each([
  ['a member', ann, [100, 1000, 3000]],
  ['a stranger', null, []],
])('Pickups loads for %s as it is opened, and as the tab returns', (_, user, times) => {
  const visible$ = ({ hot }) => hot('2s h 999ms v', { h: false, v: true })
  const run = simulate({ ...shopScenario({ user, visible$ }), input: [[1000, pickupsOpened()]] })
  expect(startTimes(run, 'api.listOrders')).toEqual(times)
})

test('loading Pickups again keeps its later pages, and polls a new order', () => {
  const api = ({ respond, scheduler }) => ({
    listOrders: ({ cursor }) =>
      cursor
        ? respond({ items: [orderOf('oldest', 'ready')] })
        : respond({
            items: [...(scheduler.frame < 2000 ? [] : [orderOf('new')]), orderOf('old', 'ready')],
            nextCursor: 'more',
          }),
  })
  const run = simulate({
    ...shopScenario({ user: ann, api }),
    input: [
      [1000, orderList.actions.nextPageRequested()],
      [2000, pickupsOpened()],
    ],
  })
  expect(orderList.selectors.selectItems(run.state).map(({ id }) => id)).toEqual([
    'new',
    'old',
    'oldest',
  ])
  expect(run.callsTo('api.getOrder')).toMatchObject([{ args: ['new'] }])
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

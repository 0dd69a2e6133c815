import { simulate } from '@epickit/testing'
import { expect, test } from 'vitest'
import { ann, apples, httpError, pears } from '../../../test/samples.ts'
import { shopScenario } from '../../../test/shopScenario.ts'
import { sessionSlice } from '../session/sessionSlice.ts'
import { reservationsSlice, selectReservation } from './reservationsSlice.ts'

const { reserveClicked, reserveMoreClicked } = reservationsSlice.actions
const reserve = (product = apples, quantity = 1) => reserveClicked({ ...product, quantity })
const keysOf = (run) => new Set(run.callsTo('api.reserve').map(({ args }) => args[1]))
const failingWith = (status) =>
  shopScenario({
    user: ann,
    api: ({ cold }) => ({ reserve: () => cold('#', {}, httpError(status)) }),
  })

test.each([50, 150])('a second click %i ms after the first sends nothing', (gapMs) => {
  const run = simulate({
    ...shopScenario({ user: ann }),
    input: [
      [1000, reserve()],
      [1000 + gapMs, reserve()],
    ],
  })
  expect(run.callsTo('api.reserve')).toMatchObject([{ outcome: 'answered' }])
})

test('two products are reserved side by side, and one can be reserved again on purpose', () => {
  const run = simulate({
    ...shopScenario({ user: ann }),
    input: [
      [1000, reserve(apples)],
      [1010, reserve(pears)],
      [2000, reserveMoreClicked(apples)],
      [3000, reserve(apples)],
    ],
  })
  expect(run.callsTo('api.reserve').map(({ endedAt }) => endedAt)).toEqual([1100, 1110, 3100])
  expect(keysOf(run).size).toBe(3)
})

const againWithTwo = [
  [1000, reserve(apples, 1)],
  [5000, reserve(apples, 2)],
] as const

test('while the outcome is unsure, every attempt repeats the same command', () => {
  const run = simulate({ ...failingWith(503), input: againWithTwo })
  const [, { payload }] = againWithTwo[0]
  expect(run.callsTo('api.reserve').map(({ args }) => args)).toEqual(
    Array(6).fill([payload.reservation, payload.key]),
  )
  expect(selectReservation(run.state, apples)?.status).toBe('unsure')
})

test('a refusal is not retried, and the next click is a new command', () => {
  const run = simulate({ ...failingWith(409), input: againWithTwo })
  expect(run.callsTo('api.reserve')).toHaveLength(2)
  expect(keysOf(run).size).toBe(2)
  expect(selectReservation(run.state, apples)?.status).toBe('refused')
})

test('signing out ends the retries and forgets the reservation', () => {
  const run = simulate({
    ...failingWith(503),
    input: [
      [1000, reserve()],
      [1200, sessionSlice.actions.signOutClicked()],
    ],
  })
  expect(run.callsTo('api.reserve')).toHaveLength(1)
  expect(run.state.reservations).toEqual({})
})

test('an epic that starts with a reservation unanswered sends it under its key', () => {
  const click = reserve()
  const shop = shopScenario({ user: ann })
  const run = simulate({ ...shop, preloadedState: shop.reducer(undefined, click) })
  expect(keysOf(run)).toEqual(new Set([click.payload.key]))
})

import '@epickit/testing/vitest'
import { simulate } from '@epickit/testing'
import { expect, test, vi } from 'vitest'
import { adOf, ann, apples, httpError } from '../../../test/samples.ts'
import { shopScenario, visitor } from '../../../test/shopScenario.ts'
import { sessionSlice } from '../session/sessionSlice.ts'
import { productLink } from './productLink.ts'

const { linkOpened, closed } = productLink.actions
const { selectStatus } = productLink.selectors

test('a pasted link waits for the ad, then opens once', () => {
  const run = simulate(shopScenario({ url: '/stores/lodz/products/apples' }))
  expect(run.actions.filter(({ action }) => productLink.actions.found.match(action))).toMatchObject(
    [{ at: 200, action: { payload: { item: { id: 'apples' } } } }],
  )
  expect(run.callsTo('browser.leaveFor')).toEqual([])
})

test.each([
  ['lodz', 'notFound'],
  ['oslo', 'open'],
])("a link to cod in %s is judged by that store's own ad", (storeId, status) => {
  const run = simulate({
    ...shopScenario({ url: '/stores/lodz' }),
    input: [[500, visitor.followsLink(`/stores/${storeId}/products/cod`)]],
  })
  expect(selectStatus(run.state)).toBe(status)
})

test('Back closes the dialog, Forward reopens it, and closing goes back', () => {
  const shop = shopScenario({ url: '/stores/lodz?q=a#top' })
  const run = simulate({
    ...shop,
    input: [
      [1000, linkOpened(apples)],
      [2000, visitor.goesBack()],
      [3000, visitor.goesForward()],
      [4000, closed()],
    ],
  })
  expect(run).toHaveStates(selectStatus, [
    [0, 'closed'],
    [1000, 'waiting'],
    [1100, 'open'],
    [2000, 'closed'],
    [3000, 'waiting'],
    [3100, 'open'],
    [4000, 'closed'],
  ])
  expect(run.callsTo('history.push')[0]?.args[0]).toBe('/stores/lodz/products/apples?q=a#top')
  expect(run.callsTo('history.back')).toHaveLength(1)
  expect(shop.currentUrl()).toBe('/stores/lodz?q=a#top')
})

test('a members-only link sends a stranger to sign in, once, with its query and hash', () => {
  const url = '/stores/lodz/products/caviar?q=a#top'
  const run = simulate(shopScenario({ url }))
  expect(run.callsTo('browser.leaveFor')).toMatchObject([
    { args: [`/sign-in?returnTo=${encodeURIComponent(url)}`] },
  ])
  expect(run.callsTo('api.getProduct')).toEqual([])
})

test('it opens for a member, and closes when they sign out', () => {
  const shop = shopScenario({ url: '/stores/lodz/products/caviar', user: ann })
  const run = simulate({ ...shop, input: [[1000, sessionSlice.actions.signOutClicked()]] })
  expect(selectStatus(run.stateAt(1000))).toBe('open')
  expect(shop.currentUrl()).toBe('/stores/lodz')
  expect(run.callsTo('browser.leaveFor')).toEqual([])
})

test('a link fails with its ad, and trying it again loads the ad again', () => {
  const api = ({ cold }) => ({
    getAd: vi
      .fn(() => cold('100ms (a|)', { a: adOf('lodz') }))
      .mockReturnValueOnce(cold('100ms #', {}, httpError(400))),
  })
  const run = simulate({
    ...shopScenario({ url: '/stores/lodz/products/apples', api }),
    input: [[1000, linkOpened(apples)]],
  })
  expect([100, 1000, 1200].map((at) => selectStatus(run.stateAt(at)))).toEqual([
    'error',
    'waiting',
    'open',
  ])
})

import { simulate } from '@epickit/testing'
import { expect, test } from 'vitest'
import { ann, apples } from '../../../test/samples.ts'
import { shopScenario, visitor } from '../../../test/shopScenario.ts'
import { startTimes } from '../../../test/startTimes.ts'
import { productLink } from '../productLink/productLink.ts'
import { sessionSlice } from '../session/sessionSlice.ts'
import { productSearch } from './productSearch.ts'

const { queryChanged, filtersChanged, cleared, nextPageRequested } = productSearch.actions
const { selectItems, selectText } = productSearch.selectors
const selectIds = (state) => selectItems(state).map(({ id }) => id)

test.each([
  ['', 'lodz|||'],
  ['?q=red+jam&department=pantry', 'lodz|red jam|pantry|'],
  ['?q=++jam', 'lodz|jam||'],
])('arriving at "%s" sends one request, with no debounce', (search, id) => {
  const run = simulate(shopScenario({ url: `/stores/lodz${search}` }))
  expect(startTimes(run, 'api.searchProducts')).toEqual([0])
  expect(selectIds(run.state)).toEqual([id])
})

test('typing and filtering replace the URL, and leave the rest of it and the text alone', () => {
  const shop = shopScenario({ url: '/stores/lodz?from=mail#top' })
  const run = simulate({
    ...shop,
    input: [
      [500, queryChanged('M&M #1 ')],
      [600, filtersChanged({ department: 'snacks' })],
    ],
  })
  expect(shop.currentUrl()).toBe('/stores/lodz?from=mail&q=M%26M+%231&department=snacks#top')
  expect(selectText(run.state)).toBe('M&M #1 ')
  expect(run.callsTo('history.push')).toEqual([])
})

test('clearing takes the query out of the URL', () => {
  const shop = shopScenario({ url: '/stores/lodz?q=jam' })
  simulate({ ...shop, input: [[500, cleared()]] })
  expect(shop.currentUrl()).toBe('/stores/lodz')
})

test('opening and closing a dialog keeps the search and its loaded pages', () => {
  const run = simulate({
    ...shopScenario({ url: '/stores/lodz?q=jam' }),
    input: [
      [500, nextPageRequested()],
      [1000, productLink.actions.linkOpened(apples)],
      [2000, productLink.actions.closed()],
    ],
  })
  expect(startTimes(run, 'api.searchProducts')).toEqual([0, 500])
  expect(selectIds(run.state)).toEqual(['lodz|jam||', 'lodz|jam||more'])
})

test('replacing the URL keeps the state of its history entry', () => {
  const run = simulate({
    ...shopScenario({ url: '/stores/lodz' }),
    input: [
      [500, productLink.actions.linkOpened(apples)],
      [1000, queryChanged('jam')],
    ],
  })
  const [, state] = run.callsTo('history.push')[0]!.args
  expect(run.callsTo('history.replace')).toMatchObject([{ args: [expect.any(String), state] }])
})

test("another store does not get the first one's cached results", () => {
  const run = simulate({
    ...shopScenario({ url: '/stores/lodz?q=jam' }),
    input: [[500, visitor.followsLink('/stores/oslo?q=jam')]],
  })
  expect(selectIds(run.stateAt(500))).toEqual([])
  expect(selectIds(run.state)).toEqual(['oslo|jam||'])
})

test("signing out drops members' prices at once, and repeats the same search", () => {
  const run = simulate({
    ...shopScenario({ url: '/stores/lodz?q=jam', user: ann }),
    input: [[500, sessionSlice.actions.signOutClicked()]],
  })
  expect(selectIds(run.stateAt(600))).toEqual([])
  expect(selectIds(run.stateAt(700))).toEqual(['lodz|jam||'])
})

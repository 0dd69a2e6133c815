import '@epickit/testing/vitest'
import { simulate } from '@epickit/testing'
import { expect, test } from 'vitest'
import { shopScenario } from '../../../test/shopScenario.ts'
import { textbookSearch } from '../../../test/wholeShop.ts'
import { storeChosen } from './storeChosen.ts'
import { storeSearch } from './storeSearch.ts'

const { queryChanged } = storeSearch.actions
const selectIds = (state) => storeSearch.selectors.selectItems(state).map(({ id }) => id)

// The first reply is the session's. The one for "lon" comes after the one for "london".
const outOfOrder = {
  replies: [{ afterMs: 0 }, { afterMs: 2000 }, { afterMs: 100 }],
  input: [
    [0, queryChanged('lon')],
    [1000, queryChanged('london')],
  ],
} as const

test('the newest query wins, and the older request is cancelled at the keystroke', () => {
  const run = simulate({ ...shopScenario(), ...outOfOrder })
  expect(run.callsTo('api.searchStores')).toMatchObject([
    { startedAt: 300, endedAt: 1000, outcome: 'cancelled' },
    { startedAt: 1300, endedAt: 1400, outcome: 'answered' },
  ])
  expect(selectIds(run.state)).toEqual(['london|'])
})

test('under the textbook search, the last reply wins', () => {
  const run = simulate({ ...shopScenario({ replacements: [textbookSearch] }), ...outOfOrder })
  expect(selectIds(run.stateAt(1400))).toEqual(['london|'])
  expect(selectIds(run.stateAt(2300))).toEqual(['lon|'])
})

test.each([
  ['lo', 0],
  ['東京', 1],
  ['서울', 1],
])('%j causes %i requests', (text, count) => {
  const run = simulate({ ...shopScenario(), input: [[0, queryChanged(text)]] })
  expect(run.callsTo('api.searchStores')).toHaveLength(count)
})

test('choosing a store goes to its ad', () => {
  const shop = shopScenario()
  const run = simulate({ ...shop, input: [[500, storeChosen('lodz')]] })
  expect(shop.currentUrl()).toBe('/stores/lodz')
  expect(run.state.ad?.ad?.store.id).toBe('lodz')
})

import { audit, expectNoFindings } from '@epickit/testing'
import { expect, test } from 'vitest'
import { ann, apples, caviar, pears } from '../../test/samples.ts'
import { shopScenario, visitor } from '../../test/shopScenario.ts'
import { textbookSearch } from '../../test/wholeShop.ts'
import { adSlice } from '../features/ad/adSlice.ts'
import { productLink } from '../features/productLink/productLink.ts'
import { productSearch } from '../features/productSearch/productSearch.ts'
import { reservationsSlice } from '../features/reservations/reservationsSlice.ts'
import { selectAuth, sessionSlice } from '../features/session/sessionSlice.ts'
import { refreshClicked } from '../features/stockPoll/refreshClicked.ts'
import { storeSearch } from '../features/storeSearch/storeSearch.ts'

const effort = {
  runs: Math.ceil(Number(process.env.EXPLORE_RUNS ?? 1000) / 2),
  seed: Number(process.env.EXPLORE_SEED ?? 1),
}

const typing = ['lon', 'london'].map((text) => storeSearch.actions.queryChanged(text))
const actions = [
  ...typing,
  storeSearch.actions.nextPageRequested(),
  ...['/', '/stores/oslo?q=cod', '/stores/oslo/products/pears'].map((url) =>
    visitor.followsLink(url),
  ),
  visitor.goesBack(),
  adSlice.actions.retried(),
  productSearch.actions.queryChanged('jam'),
  productSearch.actions.filtersChanged({ department: 'pantry' }),
  productSearch.actions.nextPageRequested(),
  ...[apples, caviar].map((product) => productLink.actions.linkOpened(product)),
  productLink.actions.closed(),
  refreshClicked(),
  ...[apples, pears].map((product) =>
    reservationsSlice.actions.reserveClicked({ ...product, quantity: 1 }),
  ),
  (state) => selectAuth(state) === 'signedIn' && sessionSlice.actions.signOutClicked(),
]

test.each([
  ['a stranger', { url: '/stores/lodz', user: null }],
  ['a member', { url: '/stores/lodz/products/caviar?q=roe', user: ann }],
])('an audit finds nothing in the shop of %s', { timeout: 0 }, async (_, start) => {
  const { epic, reducer, dependencies } = shopScenario({ ...start, mayFail: true })
  // A members' offer that is opened while the sign-out is under way closes with it, where a moment
  // later it would ask for a sign-in. Either is right.
  const ignore = start.user ? ['race:session/signOutClicked:api.signOut:overtaken'] : []
  const audited = await audit({ epic, reducer, dependencies, actions, ignore, ...effort })

  expectNoFindings(audited)
  expect(audited.coverage.overtaken).toBeGreaterThan(0)
})

test('but it finds the race in the textbook search', { timeout: 0 }, async () => {
  const { epic, reducer, dependencies } = shopScenario({ replacements: [textbookSearch] })
  const { findings } = await audit({ epic, reducer, dependencies, actions: typing, runs: 300 })

  expect(findings).toMatchObject([{ kind: 'race', epic: 'storeSearch' }])
})

import { explore, type Run } from '@epickit/testing'
import { expect, test, vi } from 'vitest'
import { adOf, ann, apples, caviar, pears } from '../../test/samples.ts'
import { shopScenario, visitor } from '../../test/shopScenario.ts'
import { textbookSearch } from '../../test/wholeShop.ts'
import { adSlice, selectAdState, selectStoreId } from '../features/ad/adSlice.ts'
import { productLink } from '../features/productLink/productLink.ts'
import { productSearch } from '../features/productSearch/productSearch.ts'
import { reservationsSlice } from '../features/reservations/reservationsSlice.ts'
import { selectAuth, sessionSlice } from '../features/session/sessionSlice.ts'
import { refreshClicked } from '../features/stockPoll/refreshClicked.ts'
import { stockPoll } from '../features/stockPoll/stockPoll.ts'
import { storeSearch } from '../features/storeSearch/storeSearch.ts'
import { readAddress } from '../ground/address/readAddress.ts'
import type { ShopState } from '../ground/types.ts'
import { combineFeatures } from './combineFeatures.ts'

const runs = Number(process.env.EXPLORE_RUNS ?? 1000)
const seed = Number(process.env.EXPLORE_SEED ?? 1)

const typing = ['lo', 'lon', 'london'].map((text) => storeSearch.actions.queryChanged(text))
const actions = [
  ...typing,
  storeSearch.actions.nextPageRequested(),
  visitor.followsLink('/'),
  visitor.followsLink('/stores/oslo?q=cod'),
  visitor.followsLink('/stores/oslo/products/pears'),
  visitor.followsLink('/stores/lodz/products/caviar?department=meat'),
  visitor.goesBack(),
  visitor.goesForward(),
  adSlice.actions.retried(),
  productSearch.actions.queryChanged('jam '),
  productSearch.actions.cleared(),
  productSearch.actions.filtersChanged({ department: 'pantry' }),
  productSearch.actions.nextPageRequested(),
  ...[apples, pears, caviar].map((product) => productLink.actions.linkOpened(product)),
  productLink.actions.closed(),
  refreshClicked(),
  reservationsSlice.actions.reserveClicked({ ...apples, quantity: 1 }),
  reservationsSlice.actions.reserveClicked({ ...apples, quantity: 2 }),
  reservationsSlice.actions.reserveClicked({ ...pears, quantity: 1 }),
  sessionSlice.actions.signOutClicked(),
  sessionSlice.actions.signedIn(ann),
]

/** Plain checks: `expect` would take most of the time of a long run. */
function check(rule: string, holds: boolean) {
  if (!holds) throw new Error(`Broken: ${rule}`)
}

function invariant(state: ShopState) {
  const { storeSearch: stores, productSearch: products, productLink: link } = state
  const { storeId, ad } = selectAdState(state)
  const areAllFor = (search, asked) =>
    search?.status !== 'success' || search.items.every(({ id }) => id.startsWith(`${asked}|`))

  check('stores are for the query', areAllFor(stores, stores?.query))
  check(
    'products are for the store, query and department',
    areAllFor(products, `${storeId}|${products?.query}|${products?.filters.department}`),
  )
  check("the ad is the open store's", !ad || ad.store.id === storeId)
  if (link?.status === 'open' || link?.status === 'notFound') {
    const { storeId, productId } = link.target!
    const isInAd = adOf(storeId).products.some(({ id }) => id === productId)
    check(
      "a link opens just if its store's ad has the product",
      isInAd === (link.status === 'open'),
    )
    check('the dialog shows the linked product', !link.item || link.item.id === productId)
  }
}

function checkSettled(state: ShopState, run: Run<ShopState>, url: string) {
  const { productSearch: products, productLink: link, reservations = {} } = state
  const address = readAddress(url)
  const isOpen = link?.status === 'open'
  const stock = stockPoll.selectors.selectPoll(state)

  check('the ad is the one in the URL', selectStoreId(state) === address.storeId)
  check('the dialog is the one in the URL', link?.target?.productId === address.productId)
  if (address.storeId) {
    check('the ad has been searched', products?.status !== 'idle')
    check('the query is the one in the URL', products?.query === address.query)
    check('so is the department', products?.filters.department === address.department)
  }
  check('stock is polled just while a product is open', (stock.status !== 'idle') === isOpen)
  check(
    "the stock is the open product's",
    !stock.data || stock.data.available === link?.item?.id.length,
  )
  check(
    'only a member has a members-only product open',
    !link?.item?.membersOnly || selectAuth(state) === 'signedIn',
  )
  check(
    'nothing is left waiting',
    [state.storeSearch, state.ad, products, link, state.orderList, ...Object.values(reservations)]
      .map((slice) => slice?.status)
      .every((status) => status !== 'loading' && status !== 'waiting' && status !== 'sending'),
  )
  check('stock requests never overlap', neverOverlap(run.callsTo('api.getStock')))

  const commands = run.callsTo('api.reserve')
  const signOuts = run.actions.filter(({ action }) => sessionSlice.actions.signedOut.match(action))
  check(
    'a product is reserved under one key for each session',
    new Set(commands.map(({ args }) => args[1])).size <=
      new Set(commands.map(({ args }: any) => args[0].productId)).size * (signOuts.length + 1),
  )
}

function neverOverlap(calls: Run['calls']) {
  return calls.slice(1).every(({ startedAt }, i) => startedAt >= (calls[i]!.endedAt ?? Infinity))
}

test.each([
  ['a stranger', { url: '/stores/lodz', user: null }],
  ['a member', { url: '/stores/lodz/products/caviar?q=roe', user: ann }],
])('no order or timing of events confuses the shop of %s', { timeout: 0 }, (_, start) => {
  const { epic, reducer, dependencies, currentUrl } = shopScenario({ ...start, mayFail: true })
  // The root epic reports an epic's error here and restarts it, so the run would not notice.
  const report = vi.spyOn(console, 'error').mockClear()

  explore({
    ...{ epic, reducer, dependencies, actions, invariant, seed },
    runs: Math.ceil(runs / 2),
    // Actions come in the first half. The second outlasts two requests that each time out thrice.
    untilMs: 150_000,
    settled(state, run) {
      check('no epic fails', report.mock.calls.length === 0)
      checkSettled(state, run, currentUrl())
    },
  })
})

test('the same rules catch the textbook search', { timeout: 0 }, () => {
  const { epic, reducer } = combineFeatures(textbookSearch)
  const { dependencies } = shopScenario()
  expect(() =>
    explore({ epic, reducer, dependencies, actions: typing, invariant, seed: 1, untilMs: 10_000 }),
  ).toThrow('stores are for the query')
})

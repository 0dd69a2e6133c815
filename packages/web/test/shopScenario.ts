import { memoryHistory, ofAction, type MemoryHistory } from '@epickit/core-epics'
import type { Tools } from '@epickit/testing'
import { createAction } from '@reduxjs/toolkit'
import { ignoreElements, merge, NEVER, of, startWith, tap, type Observable } from 'rxjs'
import type { User } from '../shared/api.ts'
import type { Features } from '../src/app/combineFeatures.ts'
import type { Browser } from '../src/ground/address/createBrowser.ts'
import type { Api } from '../src/ground/api/createApi.ts'
import type { Dependencies, ShopEpic } from '../src/ground/types.ts'
import { adOf, orderOf, productOf, storeOf } from './samples.ts'
import { wholeShop } from './wholeShop.ts'

/** What a visitor does to the browser, as actions, so that a scenario's input can hold it. */
export const visitor = {
  followsLink: createAction<string>('visitor/followsLink'),
  goesBack: createAction('visitor/goesBack'),
  goesForward: createAction('visitor/goesForward'),
}

interface Options {
  url?: string
  user?: User | null
  mayFail?: boolean
  api?: (tools: Tools) => Partial<Api>
  visible$?: (tools: Tools) => Observable<boolean>
  browser?: (tools: Tools) => Partial<Browser>
  outbox?: Dependencies['outbox']
  replacements?: Features[]
}

/** The whole shop, on a fake browser and a server whose every answer takes 100 ms. */
export function shopScenario(options: Options = {}) {
  const { url = '/', user = null, mayFail = false, replacements = [] } = options
  const shop = wholeShop(...replacements)
  let history = historyAt(url)

  const browserEpic: ShopEpic = (action$) =>
    action$.pipe(
      ofAction(...Object.values(visitor)),
      tap((action) => {
        if (visitor.followsLink.match(action)) history.push(action.payload)
        else history.go(visitor.goesBack.match(action) ? -1 : 1)
      }),
      ignoreElements(),
    )
  const epic: ShopEpic = (...args) => merge(shop.epic(...args), browserEpic(...args))

  function dependencies(tools: Tools): Dependencies {
    history = historyAt(url)
    return {
      api: { ...fakeApi(tools, user, mayFail), ...options.api?.(tools) },
      history,
      outbox: options.outbox,
      browser: { leaveFor() {}, ...options.browser?.(tools) },
      environment: {
        visible$: (options.visible$?.(tools) ?? NEVER).pipe(startWith(true)),
        online$: of(true),
        // Retry n waits 2ⁿ seconds.
        random: () => 1,
      },
    }
  }

  return {
    epic,
    reducer: shop.reducer,
    dependencies,
    replies: [{ afterMs: 100 }],
    untilMs: 10_000,
    currentUrl: () => history.current().url,
  }
}

/** As in a browser, Back takes a moment to land. */
function historyAt(url: string): MemoryHistory {
  const history = memoryHistory(url)
  return Object.assign(history, { back: () => void setTimeout(() => history.go(-1), 10) })
}

/** Each answer names what was asked for, so a test can tell whose answer is being shown. */
function fakeApi({ respond }: Tools, user: User | null, mayFail: boolean): Api {
  const answer = <Value>(value: Value) => respond(value, { mayFail, error: UNAVAILABLE })
  const pageOf = <Item>(item: Item, cursor?: string) =>
    answer({ items: [item], total: 2, nextCursor: cursor ? undefined : 'more' })

  return {
    searchStores: ({ query, cursor }) => pageOf(storeOf(`${query}|${cursor ?? ''}`), cursor),
    getAd: (storeId) => answer(adOf(storeId)),
    searchProducts: ({ query, filters, cursor }, storeId) =>
      pageOf(productOf(`${storeId}|${query}|${filters.department}|${cursor ?? ''}`), cursor),
    getProduct: ({ productId }) => answer(productOf(productId)),
    getStock: ({ productId }) => answer({ available: productId.length, checkedAt: 0 }),
    getSession: () => answer({ user }),
    signOut: () => answer({ user: null }),
    reserve: (_reservation, key) => answer(orderOf(key)),
    listOrders: () => answer({ items: [], total: 0 }),
    getOrder: (id) => answer(orderOf(id, 'ready')),
    getNetworkLab: () => answer({ available: true }),
  }
}

const UNAVAILABLE = { status: 503, message: 'The shop is briefly unavailable.' }

import { combineSlices, configureStore, createAction, type Action } from '@reduxjs/toolkit'
import { createMemoryHistory } from 'history'
import { createMemoryRouter } from 'react-router'
import { combineEpics, createEpicMiddleware, type Epic } from 'redux-observable'
import { map, of, type Observable } from 'rxjs'
import { expectTypeOf, test } from 'vitest'
import {
  bindHistory,
  bindSearchToUrl,
  createDeepLink,
  createPoller,
  createRootEpic,
  createSearch,
  dataRouterHistory,
  fetchJson,
  fromHistory,
  ofAction,
  type Page,
  type PageRequest,
  type Poll,
  type RequestContext,
} from './index.ts'

interface Product {
  id: string
  price: number
}

const search = createSearch({
  name: 'search',
  fetchPage: ({ query, cursor }) =>
    fetchJson<Page<Product>>('/products', { params: { query, cursor } }),
})
const stock = createPoller({
  name: 'stock',
  fetch: (id: string, { signal }) => Promise.resolve({ id, left: Number(signal.aborted) }),
  getKey: (id) => id,
  intervalMs: ({ left }) => left * 1000,
  until: ({ left }) => left === 0,
})
const link = createDeepLink({
  name: 'link',
  selectData: (state: { products?: Product[] }) => state.products,
  resolve: (id: string, products) => products.find((product) => product.id === id),
  requiresAuth: (id) => id.startsWith('wine'),
})
const reducer = combineSlices(search, stock, link, { products: (state: Product[] = []) => state })
type RootState = ReturnType<typeof reducer>
declare const state: RootState

test('items, values and targets are inferred from the options', () => {
  expectTypeOf(search.selectors.selectItems(state)).toEqualTypeOf<readonly Product[]>()
  expectTypeOf(stock.selectors.selectPoll(state, 'a')).toEqualTypeOf<
    Poll<{ id: string; left: number }>
  >()
  expectTypeOf(link.selectors.selectItem(state)).toEqualTypeOf<Product | undefined>()
  expectTypeOf(state.search.status).toExtend<string>()
  // @ts-expect-error The poll's arg is a string.
  stock.actions.started(7)
  // @ts-expect-error The target is a string.
  link.actions.linkOpened({ id: 'a' })
  // @ts-expect-error This state has no search in it.
  search.selectors.selectItems({ other: 1 })
})

test('filters and cursors are inferred', () => {
  const byInitial = createSearch({
    name: 'a',
    initialFilters: { aisle: 0 },
    fetchPage: ({ filters }) => of({ items: [{ sku: filters.aisle }] }),
    getId: (item) => item.sku,
  })
  const byRequest = createSearch({
    name: 'b',
    fetchPage: ({ cursor = 1 }: PageRequest<{ aisle?: string }, number>) =>
      of({ items: ['x'], nextCursor: cursor + 1 }),
  })

  expectTypeOf(byInitial.actions.filtersChanged).parameter(0).toEqualTypeOf<{ aisle: number }>()
  expectTypeOf(byRequest.actions.filtersChanged).parameter(0).toEqualTypeOf<{ aisle?: string }>()
})

test('filters that {} cannot stand for need initialFilters', () => {
  const fetchPage = ({ filters }: PageRequest<{ aisle: string }>) => of({ items: [filters.aisle] })

  createSearch({ name: 'a', fetchPage, initialFilters: { aisle: 'fruit' } })
  // @ts-expect-error `aisle` would be undefined at first.
  createSearch({ name: 'a', fetchPage })
})

test('a poll may have no arg, and an item may come by promise or Observable', () => {
  createPoller({ name: 'p', fetch: () => of(1), intervalMs: 1 }).actions.started()
  const later = createDeepLink({
    name: 'l',
    selectData: () => 1,
    resolve: (id: number) => Promise.resolve(id > 0 ? [id] : undefined),
  })
  const streamed = createDeepLink({
    name: 'l',
    selectData: () => 1,
    resolve: (id: number) => of({ id }),
  })

  expectTypeOf(later.selectors.selectItem({})).toEqualTypeOf<number[] | undefined>()
  expectTypeOf(streamed.selectors.selectItem({})).toEqualTypeOf<{ id: number } | undefined>()
})

test('dependencies are inferred from the context, and asked of the middleware', () => {
  const poller = createPoller({
    name: 'p',
    fetch: (
      _: void,
      { dependencies }: RequestContext<unknown, { api: () => Observable<number> }>,
    ) => dependencies.api(),
    intervalMs: 1,
  })

  createEpicMiddleware({ dependencies: { api: () => of(1) } }).run(poller.epic)
  // @ts-expect-error There is no `api`.
  createEpicMiddleware({ dependencies: { other: 1 } }).run(poller.epic)
})

test('the epics run under combineEpics and the root epic, beside any other', () => {
  type Own = { type: 'own' }
  const own: Epic<Own, Own, RootState> = (action$) => action$
  const plain: Epic<Action, Action, RootState> = (action$) => action$
  const middleware = createEpicMiddleware<Action, Action, RootState>()
  configureStore({ reducer, middleware: (defaults) => defaults().concat(middleware) })

  createEpicMiddleware().run(combineEpics(search.epic, stock.epic))
  createEpicMiddleware().run(createRootEpic({ search: search.epic, stock: stock.epic }))
  middleware.run(combineEpics(search.epic, link.epic, plain))
  middleware.run(createRootEpic({ search: search.epic, link: link.epic, plain }))
  middleware.run(createRootEpic({ search: search.epic, own }))
  createRootEpic<RootState>({}).add('inline', (action$, state$) =>
    action$.pipe(map(({ type }) => ({ type: type + state$.value.search.text }))),
  )
})

test("the history binding takes the link's target", () => {
  bindHistory(link, { toTarget: (url) => url.slice(1) || undefined, toUrl: (id = '') => `/${id}` })
  // @ts-expect-error The target is a string.
  bindHistory(link, { toTarget: () => 7, toUrl: () => '/' })
})

test('ofAction narrows to the actions of its creators', () => {
  const [named, counted] = [
    createAction<string, 'named'>('named'),
    createAction<number, 'counted'>('counted'),
  ]

  expectTypeOf(
    of<unknown>(1).pipe(
      ofAction(named, counted),
      map(({ payload }) => payload),
    ),
  ).toEqualTypeOf<Observable<string | number>>()
})

test('fetchJson gives what parse returns, and unknown without it', () => {
  expectTypeOf(fetchJson('/', { parse: String })).toEqualTypeOf<Observable<string>>()
  expectTypeOf(fetchJson('/')).toEqualTypeOf<Observable<unknown>>()
})

test('narrow, selectArg and the URL of a search are typed by the rest of the options', () => {
  const startingWith = (items: readonly string[], query: string) =>
    items.filter((item) => item.startsWith(query))
  const words = createSearch({
    name: 'words',
    fetchPage: ({ query }) => of({ items: [query] }),
    initialFilters: { lang: 'en' },
    narrow: startingWith,
  })
  expectTypeOf(words.selectors.selectItems({})).toEqualTypeOf<readonly string[]>()

  bindSearchToUrl(words, {
    toSearch: () => ({ query: null }),
    toUrl: ({ filters }) => filters.lang,
  })
  // @ts-expect-error The filters have a string there.
  bindSearchToUrl(words, { toSearch: () => ({ filters: { lang: 7 } }), toUrl: () => '/' })

  const poll = { name: 'poll', fetch: (id: string) => of(id), intervalMs: 1 }
  createPoller({ ...poll, selectArg: (state: { id: string | null }) => state.id })
  // @ts-expect-error The arg is a string.
  createPoller({ ...poll, selectArg: (state: { id: number }) => state.id })
})

test('the adapters take the real routers', () => {
  expectTypeOf(dataRouterHistory).toBeCallableWith(createMemoryRouter([]))
  expectTypeOf(fromHistory).toBeCallableWith(createMemoryHistory())
})

test('enabled names the state, and a write takes the item', () => {
  const guarded = createSearch({
    name: 'guarded',
    enabled: (root: { isSignedIn: boolean }) => root.isSignedIn,
    fetchPage: (_request, context) => {
      expectTypeOf(context.state).toEqualTypeOf<{ isSignedIn: boolean }>()
      return fetchJson<Page<Product>>('/products')
    },
  })

  expectTypeOf(guarded.actions.itemChanged).parameter(0).toEqualTypeOf<Product>()
  expectTypeOf(link.actions.itemChanged).parameter(0).toEqualTypeOf<Product>()
})

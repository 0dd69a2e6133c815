// An app with string constants, a union of actions and no Redux Toolkit, which adds the epics.
import * as epickit from '@epickit/core-epics'
import { useDeepLink, usePoll, useSearch } from '@epickit/core-epics/react'
import { createDevtools } from '@epickit/devtools'
import { applyMiddleware, combineReducers, createStore, type AnyAction } from 'redux'
import { combineEpics, createEpicMiddleware, type Epic } from 'redux-observable'
import { catchError, filter, map, of } from 'rxjs'

type AppAction = { type: 'ADDED'; price: number } | { type: 'PRICED'; text: string }

// Exported, so that their inferred types have to be nameable from outside the package.
export const search = epickit.createSearch({
  name: 'search',
  fetchPage: ({ query }) => of({ items: [{ id: query }] }),
  resetOn: 'LOG_OUT',
})
export const stock = epickit.createPoller({
  name: 'stock',
  fetch: (id: string) => of(id.length),
  intervalMs: 1000,
  until: (left) => left > 0,
})
export const link = epickit.createDeepLink({
  name: 'link',
  selectData: (state: { last: string }) => state.last,
  resolve: (id: number, last) => ({ id, last }),
})
export const reducer = combineReducers({
  search: search.reducer,
  stock: stock.reducer,
  link: link.reducer,
  last: (last: string = '', { text }: { type: string; text?: string }) => text ?? last,
})
type State = ReturnType<typeof reducer>

const priceEpic: Epic<AppAction, AppAction, State> = (action$) =>
  action$.pipe(
    epickit.ofType('ADDED'),
    map(({ price }) => ({ type: 'PRICED', text: price.toFixed(2) })),
  )

const middleware = createEpicMiddleware<AppAction, AppAction, State>()
const store = createStore(reducer, applyMiddleware(middleware))
export const rootEpic = epickit.createRootEpic(priceEpic, search.epic, stock.epic)
middleware.run(createDevtools().watch(rootEpic))
middleware.run(epickit.trackEpic(combineEpics<AppAction, AppAction, State>(link.epic)).epic)

// What compiles with redux-observable's names does with ours.
type Priced = Extract<AppAction, { type: 'PRICED' }>
export const swapped = (own: Epic<AppAction, Priced, State, void>): (typeof own)[] => [
  epickit.createRootEpic<AppAction, Priced, State, void>(own),
  (...args) =>
    epickit
      .createRootEpic(own)(...args)
      .pipe(catchError((_error, source$) => source$)),
]
export const looseEpic: Epic<AnyAction> = (action$) =>
  action$.pipe(
    // eslint-disable-next-line @typescript-eslint/no-unsafe-argument -- That is the point.
    epickit.ofType('ADDED'),
    filter((action: { price: number }) => action.price > 0),
    map(() => ({ type: 'NOTED' })),
  )

const added: AppAction = { type: 'ADDED', price: 2 }
store.dispatch(added)
store.dispatch(search.actions.queryChanged('apple'))
store.dispatch(search.actions.submitted())
store.dispatch(stock.actions.started('pear'))
store.dispatch(link.actions.linkOpened(7))

const state = store.getState()
const found = [
  search.selectors.selectItems(state)[0]?.id,
  stock.selectors.selectPoll(state).data?.toFixed(),
  link.selectors.selectItem(state)?.last,
].join(' ')
if (found !== 'apple 4 2.00') throw new Error(`The store holds "${found}".`)

export function useAll(): [string | undefined, number | undefined, number | undefined] {
  // @ts-expect-error The poll's arg is a string.
  usePoll(stock, 7)
  return [useSearch(search).items[0]?.id, usePoll(stock, 'pear').data, useDeepLink(link).target]
}

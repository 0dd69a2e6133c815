import {
  bindHistory,
  bindSearchToUrl,
  createDeepLink,
  createRootEpic,
  createSearch,
} from '../src/index.ts'
import { of } from 'rxjs'
import { openStore } from './openStore.ts'

const queryOf = (url) => /\?[^#]*/.exec(url)?.[0] ?? ''

/** Two modals and a search, all bound to one history. */
export function routedApp(history, wrapReducers = (reducers) => reducers) {
  const [p, cart] = ['p', 'cart'].map((name) =>
    createDeepLink({ name, selectData: () => true, resolve: (id: any) => ({ id }) }),
  )
  const search = createSearch({ name: 'search', fetchPage: ({ query }) => of({ items: [query] }) })
  const bind = (link) =>
    bindHistory(link, {
      toTarget(url) {
        const id = new RegExp(`^/${link.name}/([^/?#]+)`).exec(url)?.[1]
        return id && decodeURIComponent(id)
      },
      toUrl: (id: any, url) =>
        (id ? `/${link.name}/${encodeURIComponent(id)}` : '/') + queryOf(url),
    })
  const searchUrl = bindSearchToUrl(search, {
    toSearch: (url) => ({ query: new URLSearchParams(queryOf(url)).get('q') }),
    toUrl: ({ query }, url) => url.split(/[?#]/)[0] + (query && `?q=${encodeURIComponent(query)}`),
  })
  const { store, until } = openStore(
    wrapReducers({ p: p.reducer, cart: cart.reducer, search: search.reducer }),
    createRootEpic(p.epic, cart.epic, search.epic, bind(p), bind(cart), searchUrl),
    { history },
  )

  return {
    store,
    until,
    open: (id) => store.dispatch(p.actions.linkOpened(id)),
    close: () => store.dispatch(p.actions.closed()),
    openCart: (id) => store.dispatch(cart.actions.linkOpened(id)),
    closeCart: () => store.dispatch(cart.actions.closed()),
    type: (text) => store.dispatch(search.actions.queryChanged(text)),
    /** What can be seen, less what is absent. */
    view() {
      const state = store.getState()
      const view = {
        url: history.current().url,
        product: p.selectors.selectTarget(state),
        cart: cart.selectors.selectTarget(state),
        found: search.selectors.selectItems(state)[0],
      }
      return JSON.parse(JSON.stringify(view))
    },
  }
}

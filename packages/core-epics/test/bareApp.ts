import {
  createDeepLink,
  createPoller,
  createRootEpic,
  createSearch,
  fetchJson,
} from '../src/index.ts'
import { openStore } from './openStore.ts'

/** Uses each flow once, and reports as JSON. It is bundled and run in a bare realm. */
export async function run(url: string) {
  const { signal } = new AbortController()
  const search = createSearch({
    name: 'search',
    fetchPage: ({ query }) => fetchJson<any>(url, { params: { q: query }, signal }),
    debounceMs: 0,
  })
  const poll = createPoller({
    name: 'poll',
    fetch: () => fetchJson(url, { json: {}, headers: { 'x-key': 'k' } }),
    intervalMs: 0,
    until: () => true,
  })
  const link = createDeepLink({
    name: 'link',
    selectData: () => true,
    resolve: (id: string) => fetchJson(`${url}/${id}`),
  })
  const { store, until } = openStore(
    { search: search.reducer, poll: poll.reducer, link: link.reducer },
    createRootEpic({ search: search.epic, poll: poll.epic, link: link.epic }),
  )

  const tooShort = ['👩‍👩‍👧👍🏽', '🇵🇱🇯🇵', 'x\u0301y', '👍🏽ab'].map((text) => {
    store.dispatch(search.actions.queryChanged(text))
    return store.getState().search.status
  })
  store.dispatch(search.actions.queryChanged('łódź &'))
  store.dispatch(poll.actions.started())
  store.dispatch(link.actions.linkOpened('missing'))
  const state = await until(
    (now) => now.search.status !== 'loading' && !now.poll.poll.run && now.link.status !== 'waiting',
  )
  return JSON.stringify({
    tooShort,
    found: state.search.items,
    polled: poll.selectors.selectPoll(state).data,
    refused: state.link.error?.message,
  })
}

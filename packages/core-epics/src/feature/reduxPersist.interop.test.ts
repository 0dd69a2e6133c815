import { combineReducers } from 'redux'
import { persistReducer, persistStore } from 'redux-persist'
import level1 from 'redux-persist/lib/stateReconciler/autoMergeLevel1'
import level2 from 'redux-persist/lib/stateReconciler/autoMergeLevel2'
import hardSet from 'redux-persist/lib/stateReconciler/hardSet'
import { combineEpics } from 'redux-observable'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { fakeHistory } from '../../test/fakeHistory.ts'
import { openStore } from '../../test/openStore.ts'
import { routedApp } from '../../test/routedApp.ts'
import { createPoller, createSearch } from '../index.ts'

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

function createStorage() {
  const saved = new Map()
  return {
    getItem: (key) => Promise.resolve(saved.get(key)),
    setItem: (key, value) => Promise.resolve(saved.set(key, value)),
    removeItem: (key) => Promise.resolve(saved.delete(key)),
  }
}

const atRoot = (reconciler) => (storage) => (reducers) =>
  persistReducer(
    { key: 'root', storage, stateReconciler: reconciler.default ?? reconciler },
    combineReducers(reducers),
  )
const bySlice = (storage) => (reducers) =>
  combineReducers(
    Object.fromEntries(
      Object.entries<any>(reducers).map(([key, reducer]) => [
        key,
        persistReducer({ key, storage }, reducer),
      ]),
    ),
  )

/** Rehydrates, and gives the epics and the storage a second. */
async function settle(store) {
  persistStore(store)
  await vi.advanceTimersByTimeAsync(1000)
}

describe.each([
  ['autoMergeLevel1', atRoot(level1)],
  ['autoMergeLevel2', atRoot(level2)],
  ['hardSet', atRoot(hardSet)],
  ['a persistReducer for each slice', bySlice],
])('with %s', (_how, persisted) => {
  const search = createSearch({
    name: 'search',
    fetchPage: ({ query }, { dependencies }: any) => dependencies.api(query),
  })
  const poll = createPoller({
    name: 'poll',
    fetch: (id: string, { dependencies }: any) => dependencies.api(id),
    intervalMs: 5000,
  })

  async function load(storage, api) {
    const reducer: any = persisted(storage)({ search: search.reducer, poll: poll.reducer })
    const { store } = openStore(
      (state, action) => reducer(action.type === 'signedOut' ? undefined : state, action),
      combineEpics<any>(search.epic, poll.epic),
      { api },
    )
    await settle(store)
    return store
  }

  test('after a reload the search and the poll go on, until a sign-out', async () => {
    const storage = createStorage()
    const before = await load(storage, () => new Promise(() => {}))
    before.dispatch(search.actions.queryChanged('apple'))
    before.dispatch(poll.actions.started('milk'))
    await vi.advanceTimersByTimeAsync(1000)
    vi.clearAllTimers()

    const api = vi.fn((asked) => Promise.resolve({ items: [asked] }))
    const store = await load(storage, api)
    expect(search.selectors.selectItems(store.getState())).toEqual(['apple'])
    expect(poll.selectors.selectPoll(store.getState()).data).toEqual({ items: ['milk'] })

    api.mockClear()
    store.dispatch({ type: 'signedOut' })
    store.dispatch(search.actions.queryChanged('apple'))
    await vi.advanceTimersByTimeAsync(60_000)
    expect(api.mock.calls).toEqual([['apple']])
  })

  test.each([
    ['/', '/p/7?q=red', { product: '7', found: 'red' }],
    ['/p/3?q=old', '/p/7?q=red', { product: '7', found: 'red' }],
    ['/p/3?q=old', '/', {}],
  ])('the state saved at %s yields to a visit to %s', async (earlier, url, shown) => {
    const storage = createStorage()
    await settle(routedApp(fakeHistory(earlier), persisted(storage)).store)

    const app = routedApp(fakeHistory(url), persisted(storage))
    await settle(app.store)

    expect(app.view()).toEqual({ url, ...shown })
  })
})

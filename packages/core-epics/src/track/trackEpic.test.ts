import { simulateAsync } from '@epickit/testing'
import { applyMiddleware, combineReducers, createStore } from 'redux'
import { combineEpics, createEpicMiddleware } from 'redux-observable'
import { catchError, EMPTY, from, map, mergeMap, NEVER, of, Subject, timer } from 'rxjs'
import { describe, expect, test, vi } from 'vitest'
import { createDeepLink, createPoller, createRootEpic, createSearch } from '../index.ts'
import { ofType, trackEpic } from '../index.ts'

const search = createSearch({
  name: 'search',
  fetchPage: ({ query }) => timer(200).pipe(map(() => ({ items: [query] }))),
})
const poller = createPoller({ name: 'poll', fetch: () => timer(50), intervalMs: 1000 })
const link = createDeepLink({
  name: 'link',
  selectData: (state: any) => state.search.items[0],
  resolve: () => timer(30).pipe(map(() => 'item')),
})
const reducer = { search: search.reducer, poll: poller.reducer, link: link.reducer }
const typed = search.actions.queryChanged('apple')
const later = (ms) => new Promise((resolve) => setTimeout(resolve, ms))

/** On `type`, makes a call, and then emits `next`. */
const calling =
  (type, call, next = 'done') =>
  (action$, _state$, dependencies) =>
    action$.pipe(
      ofType(type),
      mergeMap(() => from(call(dependencies)).pipe(catchError(() => of('failed')))),
      map(() => ({ type: next })),
    )

/** Dispatches the actions, waits as a server would, and stops. */
async function serve(epic, actions, { dependencies = {}, timeoutMs, stopAt }: any = {}) {
  const tracked = trackEpic(epic)
  let result
  const wait = () =>
    tracked
      .idle({ timeoutMs })
      .then(
        () => (result = { at: Date.now() }),
        (error) => (result = { at: Date.now(), error: error.message }),
      )
      .then(tracked.stop)
  const run = await simulateAsync({
    // The dependencies go round the kit, which would wrap them too.
    epic: (action$, state$) => tracked.epic(action$, state$, dependencies),
    reducer,
    dependencies: () => {
      setTimeout(() => void wait(), 0)
      if (stopAt) setTimeout(tracked.stop, stopAt)
    },
    input: actions.map((action) => [0, action]),
  })
  return { result, run }
}

describe.each([
  ['createRootEpic', createRootEpic],
  ['combineEpics', combineEpics],
])('under %s, idle waits for', (_name, combine) => {
  const factories = combine(search.epic, combine(poller.epic, link.epic))

  test.each([
    ['nothing', [], 0],
    ['a search, its debounce included', [typed], 500],
    ["a poll's first answer", [poller.actions.started()], 50],
    ['a link that waits for the search', [link.actions.linkOpened('a'), typed], 530],
  ])('%s, and stop leaves no timer', async (_what, actions, at) => {
    const { result, run } = await serve(factories, actions)

    expect(result).toEqual({ at })
    expect([run.endedAt, run.pendingTimers]).toEqual([at, []])
  })

  test('a chain of epics, however many promises lie between its links', async () => {
    const slowly = async ({ api }) => {
      await api.user()
      for (let hops = 0; hops < 100; hops++) await Promise.resolve()
    }
    const epic = combine(
      calling('opened', slowly, 'userLoaded'),
      calling('userLoaded', ({ api }) => api.cart(), 'cartLoaded'),
      calling('cartLoaded', ({ api }) => api.broken(), 'gaveUp'),
      (action$) =>
        action$.pipe(
          ofType('gaveUp'),
          map(() => typed),
        ),
      search.epic,
    )
    const api = {
      user: () => later(10),
      cart: () => timer(20),
      broken: () => later(40).then(() => Promise.reject(new Error('No.'))),
    }
    const { result, run } = await serve(epic, [{ type: 'opened' }], { dependencies: { api } })

    expect(result).toEqual({ at: 570 })
    expect(run.state.search.items).toEqual(['apple'])
  })
})

class Client {
  #ms = 25
  get = () => later(this.#ms)
  post() {
    return later(this.#ms)
  }
}

test.each([
  ['an instance', { client: new Client() }, ({ client }) => client.post()],
  ['a frozen object', Object.freeze({ get: () => later(25) }), ({ get }) => get()],
  ["a function's member", Object.assign(() => {}, { get: () => later(25) }), (it) => it.get()],
  [
    'a read-only method',
    Object.defineProperty({ get() {} }, 'get', {
      value: () => later(25),
      writable: false,
      configurable: false,
    }),
    ({ get }) => get(),
  ],
  ['a bound method', { client: new Client() }, ({ client }) => client.post.bind(client)()],
  ['a spread copy', { client: new Client() }, (all) => ({ ...all }).client.get()],
])('it sees a call on %s', async (_what, dependencies, call) => {
  const { result } = await serve(calling('go', call), [{ type: 'go' }], { dependencies })

  expect(result).toEqual({ at: 25 })
})

test('data, streams and connections reach the epic as they are, and are not waited for', async () => {
  const [config, change$, socket] = [{ page: { size: 1 } }, NEVER, new Subject()]
  let seen
  const epic = (_action$, _state$, dependencies) => {
    seen = [dependencies.config, dependencies.change$, dependencies.connect()]
    return seen[2]
  }
  const dependencies = { config, change$, connect: () => socket }

  expect((await serve(epic, [], { dependencies })).result).toEqual({ at: 0 })
  for (const [index, it] of [config, change$, socket].entries()) expect(seen[index]).toBe(it)
})

test('an object that has two names is still one', async () => {
  const provider = { signIn() {} }
  const same = vi.fn(() => EMPTY)
  const epic = (_action$, _state$, { current, all }) => same(current === all.provider)
  await serve(epic, [], { dependencies: { current: provider, all: { provider } } })

  expect(same).toHaveBeenCalledWith(true)
})

test('a rejection that the epic does not catch is still uncaught', async () => {
  const epic = (_action$, _state$, { save }) => (void save(), NEVER)
  const dependencies = { save: () => Promise.reject(new Error('Not saved.')) }

  await expect(serve(epic, [], { dependencies })).rejects.toThrow(
    'nothing catches threw Error: Not saved.',
  )
})

describe('idle rejects', () => {
  const busy = combineEpics(
    search.epic,
    poller.epic,
    calling('go', ({ api }) => api.user()),
  )
  const actions = [typed, poller.actions.started(), { type: 'go' }, { type: 'go' }]
  const dependencies = { api: { user: () => NEVER } }
  const running = 'Still running: "search", dependencies.api.user().'

  test('past its limit, naming what still runs', async () => {
    expect((await serve(busy, actions, { dependencies, timeoutMs: 100 })).result).toEqual({
      at: 100,
      error: `The epics were not idle after 100 ms. ${running}`,
    })
  })

  test('at a stop that cuts work short, and leaves no timer', async () => {
    const { result, run } = await serve(busy, actions, { dependencies, stopAt: 70 })

    expect(result.error).toBe(`The epics were not idle when they were stopped. ${running}`)
    expect(run.endedAt).toBe(70)
  })

  test("with the epic's own error, which goes no further", async () => {
    const failing = (_action$, _state$, { load }) =>
      from(load()).pipe(mergeMap(() => Promise.reject(new Error('Broken.'))))
    const { result } = await serve(failing, [], { dependencies: { load: () => later(5) } })

    expect(result).toEqual({ at: 5, error: 'Broken.' })
  })

  test('with an earlier error too, which is logged since nobody was waiting', async () => {
    const log = vi.spyOn(console, 'error').mockImplementation(() => {})
    const { result } = await serve(() => JSON.parse('{'), [])

    expect(result.error).toContain('JSON')
    expect(log).toHaveBeenCalledTimes(1)
    log.mockRestore()
  })

  test('before the epic runs, and for a limit that is no duration', async () => {
    await expect(trackEpic(() => EMPTY).idle()).rejects.toThrow('run the tracked epic first')
    await expect(trackEpic(() => EMPTY).idle({ timeoutMs: -1 })).rejects.toThrow('timeoutMs must')
  })
})

test('a tracked epic refuses a second store', () => {
  const { epic } = trackEpic(() => EMPTY)
  void epic(NEVER, {}, {})

  expect(() => epic(NEVER, {}, {})).toThrow('Call trackEpic for each')
})

test('200 stores at once share nothing, and leave no timer', async () => {
  vi.useFakeTimers()
  const towns = createSearch({
    name: 'towns',
    fetchPage: (_query, { dependencies }: any) => dependencies.find(),
  })
  const users = Array.from({ length: 200 }, (_, user) => user)

  async function serveUser(user) {
    const find = () => later((user * 37) % 200).then(() => ({ items: [user] }))
    const tracked = trackEpic(createRootEpic(towns.epic))
    const epics = createEpicMiddleware({ dependencies: { find } })
    const store = createStore(combineReducers({ towns: towns.reducer }), applyMiddleware(epics))
    epics.run(tracked.epic)
    store.dispatch(towns.actions.searched({ query: 'Ham' }))
    await tracked.idle().finally(tracked.stop)
    return towns.selectors.selectItems(store.getState())[0]
  }
  const pages = Promise.all(users.map(serveUser))
  await vi.advanceTimersByTimeAsync(250)
  const timers = vi.getTimerCount()
  vi.useRealTimers()

  expect([await pages, timers]).toEqual([users, 0])
})

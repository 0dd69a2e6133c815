import { createRootEpic, createSearch, fetchJson } from '@epickit/core-epics'
import { combineReducers } from 'redux'
import { combineEpics, ofType } from 'redux-observable'
import {
  debounceTime,
  distinctUntilChanged,
  ignoreElements,
  interval,
  map,
  merge,
  mergeMap,
  retry,
  skip,
  switchMap,
  takeUntil,
  tap,
  throwError,
  timeout,
  timer,
} from 'rxjs'
import { describe, expect, test } from 'vitest'
import { stubFetch, watchStore } from '../../test/watchStore.ts'
import { MAX_EVENTS } from '../createHistory.ts'
import { prefixOf } from './prefixOf.ts'

const typed = (payload) => ({ type: 'SEARCH_TYPED', payload })
const found = map((payload) => ({ type: 'SEARCH_SUCCEEDED', payload }))
const searchEpic = (action$) =>
  action$.pipe(
    ofType('SEARCH_TYPED'),
    debounceTime(300),
    switchMap(({ payload }) => fetchJson(`/search?q=${payload}`)),
    found,
  )
const pingEpic = (action$) =>
  action$.pipe(
    ofType('PING'),
    map(() => ({ type: 'PING_RETURNED' })),
  )

describe.each([
  [
    'createRootEpic',
    () => createRootEpic({ search: searchEpic, ping: pingEpic }),
    'search',
    'ping',
  ],
  ['combineEpics', () => combineEpics(searchEpic, pingEpic), 'searchEpic', 'pingEpic'],
  [
    'a merge by hand',
    () => (action$) => merge(searchEpic(action$), pingEpic(action$)),
    'SEARCH',
    'PING',
  ],
])('under %s', (_name, root, search, ping) => {
  test("a fetch behind a debounce is in its epic's lane", async () => {
    stubFetch()
    const { play, titles } = watchStore(root())
    await play(typed('a'), 50, { type: 'PING' }, 300, typed('b'), 1000)

    expect(titles()).toEqual([
      `${search} | SEARCH_TYPED “a”`,
      `${search} | debounce 300 ms`,
      `${ping} | PING`,
      `${ping} | PING_RETURNED`,
      `${search} | GET /search?q=a: answered`,
      `${search} | SEARCH_TYPED “b”`,
      `${search} | debounce 300 ms`,
      `${search} | SEARCH_SUCCEEDED`,
      `${search} | GET /search?q=b: answered`,
      `${search} | SEARCH_SUCCEEDED`,
    ])
  })

  test('an action knows what its epic last heard, not what was last said, and its request', async () => {
    stubFetch()
    const { play, marks } = watchStore(root())
    await play(typed('a'), 350, { type: 'PING' }, 100)

    expect(marks().at(-1)!.event).toMatchObject({
      action: { type: 'SEARCH_SUCCEEDED' },
      heard: typed('a'),
      request: { http: { url: '/search?q=a', response: { body: '{"url":"/search?q=a"}' } } },
    })
  })

  test("a component's request is nobody's", async () => {
    stubFetch()
    const { play, titles } = watchStore(root())
    await play({ type: 'PING' })
    void fetch('/avatar')
    await play(200)

    expect(titles().at(-1)).toBe('other requests | GET /avatar: answered')
  })
})

test('an answer whose type names no feature is in the lane of what it answers', async () => {
  stubFetch()
  const load = (action$) =>
    action$.pipe(
      ofType('FETCH_BY_URI'),
      mergeMap(() => fetchJson('/a')),
      mergeMap(() => [{ type: 'UPDATE_TABLE' }, { type: 'toast/shown' }]),
    )
  const { play, titles } = watchStore(load)
  await play({ type: 'FETCH_BY_URI' }, 200, { type: 'UPDATE_PAGE' })

  expect(titles()).toEqual([
    'FETCH_BY_URI | FETCH_BY_URI',
    'FETCH_BY_URI | GET /a: answered',
    'FETCH_BY_URI | UPDATE_TABLE',
    'toast | toast/shown',
    'UPDATE_PAGE | UPDATE_PAGE',
  ])
})

test.each([
  ['/api/books?q=owls', '/api/books?q=owls'],
  ['/api/v1/faceted-search/works/count', '…/works/count'],
  ['/api/v1/search?next=/a/long/way/from/here', '…/search?next=/a/long/way/from/here'],
  ['/api/one-very-long-last-segment/', '…/one-very-long-last-segment/'],
  ['/one-very-long-only-segment', '/one-very-long-only-segment'],
])('the caption of a request to %s keeps its end', async (url, shown) => {
  stubFetch()
  const { play, marks } = watchStore(pingEpic)
  void fetch(url)
  await play(200)

  expect(marks()).toMatchObject([{ caption: `GET ${shown}`, title: `GET ${url}: answered` }])
})

test("a factory's search shows its debounces, cancellation and backoff, and not its time limit", async () => {
  stubFetch(503)
  const search = createSearch<any, any, any>({
    name: 'search',
    fetchPage: ({ query }, { dependencies }: any) => dependencies.api.find({ query }),
  })
  const { play, titles } = watchStore(createRootEpic({ search: search.epic }), {
    reducer: combineReducers({ search: search.reducer }),
    dependencies: { api: { find: () => fetchJson('/find') }, environment: { random: () => 1 } },
  })
  const key = search.actions.queryChanged
  await play(key('lon'), 100, key('lond'), 350, key('londo'), 600, key(''))

  expect(titles().filter((title) => !title.includes('search/'))).toEqual([
    'search | debounce 300 ms, cut short',
    'search | debounce 300 ms',
    'search | find “lond”: cancelled',
    'search | debounce 300 ms',
    'search | find “londo”: failed',
    'search | backoff 1000 ms, cut short',
  ])
})

test("a hand-written epic's backoff shows, though no action tells of it", async () => {
  stubFetch(500)
  const load = (action$) =>
    action$.pipe(
      ofType('load'),
      switchMap(() => fetchJson('/ad').pipe(retry({ delay: 1000 }))),
    )
  const { play, titles } = watchStore(createRootEpic({ load }))
  await play({ type: 'load' }, 1150)

  expect(titles().slice(1)).toEqual([
    'load | GET /ad: failed',
    'load | backoff 1000 ms',
    'load | GET /ad: pending',
  ])
})

test('under combineEpics, epics of one name or of none have a lane each', async () => {
  const answering = (type) => (action$) =>
    action$.pipe(
      ofType(type),
      map(() => ({ type: 'done' })),
    )
  const named = (type) =>
    function load(action$) {
      return action$.pipe(ofType(type), ignoreElements())
    }
  const { play, titles } = watchStore(
    combineEpics(named('a'), combineEpics(named('b'), answering('c'))),
  )
  await play(...['a', 'b', 'c'].map((type) => ({ type })))

  expect(titles()).toEqual(['load | a', 'load#2 | b', 'epic#3 | c', 'epic#3 | done'])
})

test.each([
  ['interval', () => interval(1000)],
  ['timer', () => timer(1000, 1000)],
])('a poll by %s has one lane, with each of its waits', async (_name, ticks) => {
  stubFetch()
  const pollEpic = (action$) =>
    action$.pipe(
      ofType('START'),
      switchMap(() =>
        ticks().pipe(
          switchMap(() => fetchJson('/job')),
          takeUntil(action$.pipe(ofType('STOP'))),
        ),
      ),
      map(() => ({ type: 'job/answered' })),
    )
  const { play, titles } = watchStore(combineEpics(pingEpic, pollEpic))
  await play({ type: 'START' }, 2500, { type: 'STOP' })

  const round = ['GET /job: answered', 'interval 1000 ms', 'job/answered']
  expect(titles()).toEqual(
    [
      'START',
      'interval 1000 ms',
      ...round,
      round[0],
      `${round[1]}, cut short`,
      round[2],
      'STOP',
    ].map((it) => `pollEpic | ${it}`),
  )
})

test('a debounce of the state has its stripe', async () => {
  stubFetch()
  const saveEpic = (_action$, state$) =>
    state$.pipe(
      debounceTime(300),
      switchMap(() => fetchJson('/save')),
      ignoreElements(),
    )
  const { play, lab, titles } = watchStore(combineEpics(saveEpic))
  await play(1000)
  lab.clear()
  await play({ type: 'edited' }, 100, { type: 'edited' }, 500)

  expect(titles()).toEqual([
    'saveEpic | debounce 300 ms',
    'edited | edited',
    'edited | edited',
    'saveEpic | GET /save: answered',
  ])
})

test('a time limit over two requests has no stripe', async () => {
  stubFetch()
  const loadEpic = (action$) =>
    action$.pipe(
      ofType('LOAD'),
      switchMap(() =>
        fetchJson('/a').pipe(
          switchMap(() => fetchJson('/b')),
          timeout(1000),
        ),
      ),
      ignoreElements(),
    )
  const { play, titles } = watchStore(combineEpics(loadEpic))
  await play({ type: 'LOAD' }, 2000)

  expect(titles()).toEqual(
    ['LOAD', 'GET /a: answered', 'GET /b: answered'].map((it) => `loadEpic | ${it}`),
  )
})

test('epics that share a helper keep their names, and a logger takes no input from them', async () => {
  const onType = (action$, type) => action$.pipe(ofType(type))
  const done = map(() => ({ type: 'done' }))
  const logEpic = (action$) =>
    action$.pipe(
      tap(() => {}),
      ignoreElements(),
    )
  const loadEpic = (action$) => merge(onType(action$, 'a'), onType(action$, 'b')).pipe(done)
  const saveEpic = (action$) => onType(action$, 'c').pipe(ignoreElements())
  const { play, lab, titles } = watchStore(combineEpics(logEpic, loadEpic, saveEpic))
  await play({ type: 'start' })
  lab.clear()
  await play({ type: 'b' }, { type: 'c' }, { type: 'cart/added' })

  expect(lab.read().epics).toEqual(['logEpic', 'loadEpic', 'saveEpic'])
  expect(titles()).toEqual(['loadEpic | b', 'loadEpic | done', 'saveEpic | c', 'cart | cart/added'])
})

test('an epic that follows the state is traced too', async () => {
  stubFetch()
  const follow = (_action$, state$) =>
    state$.pipe(
      map((count) => count > 1),
      distinctUntilChanged(),
      skip(1),
      switchMap(() => fetchJson('/a')),
      found,
    )
  const { play, marks } = watchStore(createRootEpic({ follow }))
  await play({ type: 'counted' }, 50)

  expect(marks()).toMatchObject([{ lane: 'follow' }, { lane: 'follow', look: 'pending' }])
})

test('a request behind a promise finds its epic when its reply does', async () => {
  stubFetch()
  const getToken = () => new Promise((resolve) => setTimeout(resolve, 10))
  const load = (action$) =>
    action$.pipe(
      ofType('load'),
      mergeMap(async () => (await fetch(`/a?${await getToken()}`)).json()),
      found,
    )
  const { play, marks } = watchStore(createRootEpic({ load }))
  await play({ type: 'load' }, 50)
  expect(marks()[1]!.lane).toBe('other requests')
  await play(100)
  expect(marks()[1]!.lane).toBe('load')
})

test("an epic's error and restart are marks", async () => {
  const fragile = (action$) =>
    action$.pipe(
      ofType('drop'),
      mergeMap(() => timer(5).pipe(mergeMap(() => throwError(() => new Error('Broken'))))),
    )
  const { play, marks } = watchStore(createRootEpic({ fragile }, { onError() {} }))
  await play({ type: 'drop' }, 10)

  expect(marks().slice(-2)).toMatchObject([
    {
      lane: 'fragile',
      look: 'error',
      event: { error: new Error('Broken'), heard: { type: 'drop' } },
    },
    { lane: 'fragile', look: 'restart' },
  ])
})

test('only the newest events are kept, and a flood of one action is one marble', async () => {
  const { play, lab, titles } = watchStore(pingEpic)
  await play(...Array.from({ length: 3 * MAX_EVENTS }, () => ({ type: 'mouse/moved' })))

  expect(lab.read()).toMatchObject({ firstId: 2 * MAX_EVENTS, recording: 'full' })
  expect(titles()).toEqual(['', '', ` ×${MAX_EVENTS - 2}`].map((n) => `mouse | mouse/moved${n}`))
})

test.each([
  ['cart/added', 'cart'],
  ['cart/load/pending', 'cart'],
  ['app/cart/ADD', 'app/cart'],
  ['@@router/LOCATION_CHANGE', '@@router'],
  ['[Cart Page] Add', 'Cart Page'],
  ['CART_ADD', 'CART'],
  ['FETCH_USER_FULFILLED', 'FETCH_USER'],
  ['FETCH_BY_URI', 'FETCH_BY_URI'],
  ['FETCH_BY_URI_FAILED', 'FETCH_BY_URI'],
  ['SHOW_ERROR', 'SHOW_ERROR'],
  ['loadUserListSuccess', 'loadUserList'],
  ['cartAdded', 'cart'],
  ['zażółć', 'zażółć'],
  [Symbol('cart/added'), 'cart'],
  [404, '404'],
])('the prefix of "%s" is "%s"', (type, prefix) => {
  expect(prefixOf({ type })).toBe(prefix)
})

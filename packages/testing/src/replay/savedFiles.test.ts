// @vitest-environment jsdom
import * as Immutable from 'immutable'
import { combineReducers } from 'redux'
import { combineEpics, ofType } from 'redux-observable'
import { from, interval, NEVER, of, throwError, timer } from 'rxjs'
import { catchError, debounceTime, ignoreElements, map, mergeMap, switchMap } from 'rxjs/operators'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { reducerOf } from '../../test/auditing.ts'
import { ping, pong } from '../../test/fixtures.ts'
import { recordApp, runSaved } from '../../test/recording.ts'
import { createRecorder } from '../recorder.ts'

// Node 25 and later have a `localStorage`, unset without a flag, which Vitest leaves in place of jsdom's.
beforeEach(() => void vi.stubGlobal('localStorage', globalThis.jsdom.window.localStorage))
beforeEach(() => void vi.useFakeTimers({ now: 1_700_000_000_000 }))
afterEach(() => void vi.useRealTimers())

const reducer = reducerOf({}, { pong: (item) => ({ item }) })
const answering = (work) => (action$, _state$, dependencies) =>
  action$.pipe(
    ofType('ping'),
    mergeMap(({ payload }) => from(work(dependencies, payload))),
    map(pong),
  )

/** Saves a visit of two pings. The test has to pass. */
async function save(app, script: unknown[] = [ping('a'), 500, ping('b'), 500], imported = {}) {
  const saved = await recordApp(script, { reducer, ...app })
  expect(await runSaved(saved.file, { reducer, ...app, ...imported })).toBe('passed')
  return { ...saved, warnings: saved.recorder.warnings({ imports: app.imports ?? '' }) }
}

describe('a client that a dependency returns', () => {
  test("is followed, and localForage's insides are left out", async () => {
    const { default: localforage } = await import('localforage') // It reads the global as it loads.
    const notes = localforage.createInstance({ name: 'notes' })
    await notes.setItem('a', 'first')
    await notes.setItem('b', 'second')
    const epic = answering(({ getStorage }, key) => getStorage().notes.getItem(key))
    const { file, warnings } = await save({ epic, dependencies: { getStorage: () => ({ notes }) } })

    expect(file).toContain('"getStorage().notes.getItem"')
    expect(file).toContain('toEqual("second")')
    expect([file.split('\n').length < 100, warnings]).toEqual([true, []])
    await expect(runSaved(file, { reducer, epic: answering(() => of('second')) })).rejects.toThrow(
      'getItem("a"), made at 1 ms, is missing',
    )
  })

  class Table {
    #name
    constructor(name) {
      this.#name = name
    }
    get(id) {
      return Promise.resolve(`${this.#name} ${id}`)
    }
  }

  test.each([
    [
      'an instance',
      { table: (name) => new Table(name) },
      ({ table }, id) => table(id).get(1),
      'b 1',
    ],
    [
      'one that is awaited',
      { open: () => Promise.resolve(new Table('t')) },
      async ({ open }, id) => (await open()).get(id),
      't b',
    ],
    [
      'a Response',
      { fetch: (id) => Promise.resolve(new Response(`"${id}"`)) },
      ({ fetch }, id) => fetch(id).then((it) => it.ok && it.json()),
      'b',
    ],
    [
      'localStorage',
      { storage: () => localStorage },
      ({ storage }, id) => of((storage().setItem('k', id), storage().getItem('k'))),
      'b',
    ],
  ])('may be %s', async (_what, dependencies, work, item) => {
    const { store, warnings } = await save({ epic: answering(work), dependencies })

    expect([store.getState(), warnings]).toEqual([{ item }, []])
  })

  test("is the very object, and the page's own calls are not recorded", async () => {
    const table = new Table('t')
    const epic = answering(({ getTable }, id) =>
      getTable().get(getTable() === table ? id : 'a copy'),
    )
    const script = [ping('a'), 50, () => void table.get('by the page'), 50]
    const { recording } = await recordApp(script, {
      epic,
      reducer,
      dependencies: { getTable: () => table },
    })

    expect(recording.dependencies['getTable().get']).toMatchObject({ calls: [{ args: ['a'] }] })
    expect(Reflect.ownKeys(table)).toEqual([])
  })
})

test("a call that the page makes on an epic's reply need not be replayed", async () => {
  const user = { name: 'ada', getPhoto: () => Promise.resolve('photo') }
  const epic = answering(({ signIn }) => signIn().then(({ name }) => name))
  const script = [ping(), 100, () => void user.getPhoto(), 100]
  const { store } = await save(
    { epic, dependencies: { signIn: () => Promise.resolve(user) } },
    script,
  )

  expect(store.getState()).toEqual({ item: 'ada' })
})

test('a reply with functions in it keeps its data, and its handlers stay the same functions', async () => {
  const onClose = () => {}
  const page = { _id: 'n1', rows: [{ id: 1, open() {} }], close() {}, onClose }
  const epic = answering(({ load }) => load().pipe(map(({ _id, rows }) => [_id, rows.length])))
  const { warnings } = await save({ epic, dependencies: { load: () => of(page) } })

  expect(page.onClose).toBe(onClose)
  expect(warnings).toEqual([expect.stringContaining('[function] at load.rows[0].open')])
})

test('a client that another epic imports is named, and those calls are left out', async () => {
  const db = { get: () => 1, put: () => 2 }
  const reader = answering(({ getDb }) => of(getDb().get()))
  const late = (action$) =>
    action$.pipe(
      ofType('pong'),
      map(() => db.put()),
      ignoreElements(),
    )
  const { recording, warnings } = await save({
    epic: combineEpics(reader, late),
    dependencies: { getDb: () => db },
  })

  expect(Object.keys(recording.dependencies)).toEqual(['getDb', 'getDb().get'])
  expect(warnings).toEqual([expect.stringContaining('getDb() is also used by the epic "late"')])
})

test('the tape holds copies of replies, arguments and inputs', async () => {
  const list = (query) => {
    query.isSent = true
    return timer(5).pipe(map(() => [1, 2, 3]))
  }
  const epic = answering(({ list }, given) =>
    list({ page: given.pop() }).pipe(map((rows) => rows.reverse())),
  )
  const { recording, store } = await save({ epic, dependencies: { list } }, [ping([7]), 50])

  expect(store.getState()).toEqual({ item: [3, 2, 1] })
  expect(recording).toMatchObject({
    input: [[1, ping([7])]],
    dependencies: { list: { calls: [{ args: [{ page: 7 }], replies: [[4, [1, 2, 3]]] }] } },
  })
})

test('dependencies that are only data are recorded', async () => {
  const { file } = await save({
    epic: answering(({ size }) => of(size)),
    dependencies: { size: 20 },
  })

  expect(file).toContain('toEqual(20)')
})

describe('the emitted types', () => {
  const navigating = (action$) =>
    action$.pipe(
      ofType('pong'),
      map(() => ({ type: 'navigate' })),
    )
  const router = () => (next) => (action) => action.type === 'navigate' || next(action)
  const epic = answering((_, id) => of(id))

  test.each([
    ['is deleted', epic, 'navigate: 0, and 2 in the recording'],
    [
      'runs twice',
      combineEpics(epic, navigating, navigating),
      'navigate: 4, and 2 in the recording',
    ],
  ])('fail a test when an epic that only navigates %s', async (_how, changed, message) => {
    const { file } = await save({ epic: combineEpics(epic, navigating), before: [router] })

    await expect(runSaved(file, { reducer, epic: changed })).rejects.toThrow(message)
  })

  test("fail a test when a debounced or a stream's action comes twice", async () => {
    const debounced = (action$) =>
      action$.pipe(
        ofType('ping'),
        debounceTime(100),
        map(() => ({ type: 'navigate' })),
      )
    const fed = (_action$, _state$, { feed$ }) => feed$.pipe(map(() => ({ type: 'navigate' })))

    for (const epic of [debounced, fed]) {
      const { file } = await save({ epic, dependencies: { feed$: interval(300) } })
      await expect(runSaved(file, { reducer, epic: combineEpics(epic, epic) })).rejects.toThrow(
        'navigate: ',
      )
    }
  })

  test("let a replay fit in more of a timer's ticks, but no fewer", async () => {
    const ticking = (ms) => () => interval(ms).pipe(map(() => ({ type: 'tick' })))
    const { file } = await save({ epic: ticking(101) }, [1000])

    expect(await runSaved(file, { reducer, epic: ticking(100) })).toBe('passed')
    await expect(runSaved(file, { reducer, epic: ticking(200) })).rejects.toThrow('tick: 5, and 9')
  })
})

describe('ignoreActions', () => {
  const moves = Array.from({ length: 30 }, (_, payload) => ({ type: 'mouse/moved', payload }))
  const app = {
    epic: answering((_, id) => of(id)),
    reducer: combineReducers({
      ui: reducerOf({ x: null }, { 'mouse/moved': (x) => ({ x }), pong: (item) => ({ item }) }),
    }),
  }

  test.each([[['mouse/moved']], [/^mouse/g], [[{ type: 'mouse/moved' }, /^key/]]])(
    'as %j leaves inputs out, and what they changed unchecked',
    async (ignoreActions) => {
      const options = { ignoreActions, maxEvents: 10 }
      const { file, warnings } = await save({ ...app, options }, [...moves, ping('a'), ...moves])

      expect(file).not.toContain('mouse')
      expect(warnings).toEqual([expect.stringContaining('made to ui.x are not replayed')])
      expect(file).toContain('expect(run.state["ui"]["item"]).toEqual("a")')
    },
  )

  test('is suggested when one type has filled a recording', async () => {
    const { warnings } = await save({ ...app, options: { maxEvents: 10 } }, moves)

    expect(warnings).toEqual([expect.stringMatching(/full.*mouse\/moved.*ignoreActions/)])
  })

  test('is warned of if an epic acts on what it leaves out', async () => {
    const { file } = await recordApp([ping('a')], { ...app, options: { ignoreActions: ['ping'] } })

    expect(file).toMatch(
      /^\/\/ Warning: ping is left out by `ignoreActions`, but an epic acts on it/,
    )
  })

  test('is refused if it is no list of types', () => {
    expect(() => createRecorder({ ignoreActions: [() => true] } as any)).toThrow(
      'ignoreActions must be',
    )
  })
})

describe('instances', () => {
  class Note {
    constructor(readonly title) {}
    shout() {
      return this.title.toUpperCase()
    }
  }
  const script = [ping(new Note('a')), 50]
  const epic = answering((_, note) => of(new Note(note.shout())))

  test('come back as such if the imports have their class', async () => {
    const { warnings } = await save({ epic, imports: 'import { Note } from "./Note"' }, script, {
      Note,
    })

    expect(warnings).toEqual([])
  })

  test('are named otherwise', async () => {
    const { file } = await recordApp(script, {
      epic,
      reducer,
      imports: 'import { epic } from "./Note"',
    })

    expect(file).toMatch(/^\/\/ Warning: Instances of Note come back as plain objects/)
  })

  test('of an error class do too', async () => {
    class ApiError extends Error {}
    const epic = answering(({ load }) =>
      load().pipe(catchError((it) => of(it instanceof ApiError))),
    )
    const dependencies = { load: () => throwError(new ApiError('No.')) }
    const imports = 'import { ApiError } from "./api"'
    const { store, warnings } = await save({ epic, dependencies, imports }, undefined, { ApiError })

    expect([store.getState(), warnings]).toEqual([{ item: true }, []])
  })

  test('of Immutable.js are named if only the last state has them', async () => {
    const reducer = reducerOf({}, { ping: (id) => ({ ids: Immutable.List([id]) }) })
    const { file } = await recordApp([ping('a')], { epic: () => NEVER, reducer })

    expect(file).toMatch(/^\/\/ Warning: Instances of Immutable/)
  })

  test('of Immutable.js do too', async () => {
    const reducer = (state = Immutable.Map({ ids: Immutable.List() }), { type, payload }) =>
      type === 'pong' ? state.update('ids', (ids) => ids.push(payload)) : state
    const app = {
      epic: answering((_, id) => of(id)),
      reducer,
      imports: 'import * as Immutable from "immutable"',
    }
    const { file, warnings } = await save(app, undefined, { Immutable })

    expect([file.includes('Immutable.List(["a", "b"])'), warnings]).toEqual([true, []])
  })
})

describe('random numbers', () => {
  test.each([
    ['a fraction', () => `rnd=${Math.random()}`],
    ['a word', () => `x=k9${Math.random().toString(36).slice(2)}`],
    ['a UUID', () => `id=${crypto.randomUUID()}`],
    ['the time', () => `at=${Date.now()}`],
  ])('as %s in a URL do not stop a match', async (_what, queryOf) => {
    const sent = answering(() => fetch(`/info?${queryOf()}`).then((response) => response.json()))
    const given = answering(({ getJSON }) => getJSON(`/info?${queryOf()}`))
    const getJSON = () => timer(5).pipe(map(() => ['news']))

    for (const app of [
      { epic: sent, serve: () => ['news'] },
      { epic: given, dependencies: { getJSON } },
    ])
      expect((await save(app)).file).toContain('toEqual(["news"])')
  })

  test.each([
    ['/oauth2/orders', '/wrong/orders'],
    ['/orders?day=2024-01-03', '/orders?day=undefined'],
    ['/orders/1000000042', '/orders/1000000043'],
    ['/orders?random=true', '/orders?random=false'],
    ['/orders?ts=5', '/orders?ts=undefined'],
    ['/orders?part=0.3333333333333333', '/orders?part=0.6666666666666666'],
  ])('elsewhere in the app do not let %s pass for %s', async (...urls) => {
    const [epic, changed] = urls.map((url) =>
      answering(({ getJSON }) => getJSON(url).pipe(map(() => Math.random() < 1))),
    )
    const { file } = await save({ epic, dependencies: { getJSON: () => timer(50) } })

    await expect(runSaved(file, { reducer, epic: changed })).rejects.toThrow('is missing')
  })

  test("are replayed, so that an input can name a reducer's new id", async () => {
    const notesReducer = (notes = {}, { type, payload }) => {
      if (type === 'added') return { ...notes, [Math.random().toString(36)]: { text: '' } }
      return type === 'edited'
        ? { ...notes, [payload]: { text: `${notes[payload].text}!` } }
        : notes
    }
    const edit = (_recorder, store) =>
      store.dispatch({ type: 'edited', payload: Object.keys(store.getState().notes)[1] })
    const script = [{ type: 'added' }, () => Math.random(), 500, { type: 'added' }, 500, edit]
    const { recording } = await save(
      { epic: () => NEVER, reducer: combineReducers({ notes: notesReducer }) },
      script,
    )

    expect(recording.randomNumbers).toHaveLength(2)
  })
})

describe('a file says at its top', () => {
  const quiet = (work) =>
    combineEpics(function loadEpic(action$) {
      return action$.pipe(
        ofType('ping'),
        switchMap(() => of(work())),
        ignoreElements(),
      )
    })
  const reading = combineReducers({
    top: (top = 0, { type }) =>
      type === 'ping' ? (document.querySelector('p')?.scrollTop ?? 0) : top,
  })

  test.each([
    ['document.querySelector is used by a reducer', { reducer: reading }],
    [
      'Storage.getItem is used by the epic "loadEpic"',
      { epic: quiet(() => localStorage.getItem('a')) },
    ],
    [
      'document.getElementById is used by the epic "loadEpic"',
      { epic: quiet(() => setTimeout(() => document.getElementById('modal'))) },
    ],
    [
      'A replay never calls the callbacks that are given to each.',
      { epic: answering(({ each }) => of(each(() => {}))), dependencies: { each() {} } },
    ],
    [
      'crypto.getRandomValues is called by the epic "loadEpic"',
      { epic: quiet(() => crypto.getRandomValues(new Uint8Array(1))) },
    ],
    [
      'What is not data comes back as its name: [File] at payload.file, [function] at payload.onDone.',
      { payload: { file: new File([], 'a'), onDone() {} } },
    ],
  ])('that %s', async (warning, { payload, ...app }: any) => {
    const script = [() => document.querySelector('main'), ping(payload), 10]
    const { file, recorder } = await recordApp(script, { epic: () => NEVER, reducer, ...app })

    expect(recorder.warnings()).toEqual([expect.stringContaining(warning)])
    for (const text of [file, recorder.toAudit({ imports: '' })])
      expect(text.split('\n')[0]).toContain(`// Warning: ${warning}`)
  })

  test("nothing that the app's own text could make into code", async () => {
    const type = 'a\nthrow 1 // \u0040vitest-environment x'
    const { file } = await save({ epic: () => NEVER, options: { maxEvents: 1 } }, [
      { type },
      { type },
    ])

    expect(file).toMatch(/^\/\/ Warning: .*a\\nthrow 1 .*\\u0040vitest/)
  })
})

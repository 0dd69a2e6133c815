import { createRootEpic } from '@epickit/core-epics'
import { replayEpic, simulate } from '@epickit/testing'
import { combineEpics, ofType } from 'redux-observable'
import { delay, distinctUntilChanged, filter, map, merge, of, take, takeUntil, toArray } from 'rxjs'
import { describe, expect, test, vi } from 'vitest'
import { watchStore } from '../test/watchStore.ts'
import { createDevtools } from './index.ts'
import { checkExtras } from './lab/checkExtras.ts'
import { loadPreferences } from './lab/preferences.ts'

const say = (type) => map(() => ({ type }))
const epics = [
  (action$) => action$.pipe(ofType('a'), take(1), say('first a')),
  (action$) => merge(of({ type: 'hello' }), action$.pipe(ofType('a'), say('b'))),
  (action$) => action$.pipe(ofType('b', 'hello'), say('c')),
  (action$) =>
    action$.pipe(ofType('a'), delay(5), takeUntil(action$.pipe(ofType('stop'))), say('late')),
  (_action$, state$) =>
    state$.pipe(
      map((types: string[]) => types.filter((type) => type === 'a').length),
      distinctUntilChanged(),
      filter(Boolean),
      say('counted'),
    ),
  (action$, state$, { api }) =>
    action$.pipe(
      ofType('c'),
      map(() => ({ type: `saw ${state$.value.length} ${api.double(2)}` })),
    ),
]

describe.each([combineEpics, createRootEpic] as any[])('under %o', (combine) => {
  const run = (epic) =>
    simulate({
      epic,
      reducer: (types: string[] = [], { type }) =>
        type.startsWith('@@') ? types : [...types, type],
      dependencies: { api: { double: (n) => 2 * n } },
      input: [
        [1, { type: 'a' }],
        [10, { type: 'a' }],
        [12, { type: 'stop' }],
      ],
    })

  test('watching changes no order and no result', () => {
    const plain = run(combine(...epics))

    expect(plain.actions.length).toBeGreaterThan(12)
    expect(run(createDevtools().watch(combine(...epics))).actions).toEqual(plain.actions)
  })

  test('a watched epic completes as it did', () => {
    const outputs: unknown[] = []
    const epic = createDevtools().watch(combine(epics[2]))
    epic(of({ type: 'b' }), { value: 0 })
      .pipe(toArray())
      .subscribe((all) => outputs.push(all))

    expect(outputs).toEqual([[{ type: 'c' }]])
  })
})

test('an epic that was added later on starts at that moment in a replay too', async () => {
  const late = () => of({ type: 'late/started' })
  const root = createRootEpic({})
  const { play, lab } = watchStore(root)
  await play(500)
  root.add('late', late)
  const { text } = lab.toFile('test', loadPreferences())
  vi.useRealTimers()

  expect(text).toContain('epic: replayEpic(epic, { late: 500 })')
  const epic = replayEpic(createRootEpic({ late }), { late: 500 })
  expect(simulate({ epic, reducer: () => 0 }).actions).toMatchObject([{ at: 500 }])
})

test('globals are wrapped only while a watched epic runs', () => {
  const globals = () => [fetch, setInterval, clearInterval]
  const before = globals()
  const epic = createDevtools().watch(epics[0] as any)
  expect(globals()).toEqual(before)

  const running = epic(of({ type: 'x' }).pipe(delay(1e6)), { value: 0 }).subscribe()
  expect(fetch).not.toBe(before[0])
  running.unsubscribe()
  expect(globals()).toEqual(before)
})

test('where there is no page, mounting and opening do nothing', () => {
  const devtools = createDevtools()
  expect(() => [devtools.mount()(), devtools.open(), devtools.restart()]).not.toThrow()
})

test.each<[() => unknown, string]>([
  [() => createDevtools({ secrets: 'pin' as any }), 'secrets must be a RegExp'],
  [() => createDevtools({ maxEvents: 0 }), 'maxEvents must be a whole number above 0'],
  [() => createDevtools({ extras: 3 as any }), 'extras must be an object'],
  [() => createDevtools().watch({} as any), "watch's argument must be an epic"],
  [() => checkExtras({ tabs: [{ title: 'No render' } as any] }), 'extras.tabs must be a list of'],
  [() => checkExtras({ test: { runner: 'mocha' as any } }), 'runner must be "vitest" or "jest"'],
])('bad input is refused by name (%#)', (work, message) => {
  expect(work).toThrow(message)
})

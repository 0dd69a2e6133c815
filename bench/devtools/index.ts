// What watching costs an app: for each dispatch and in memory with the panel closed, and of the
// main thread with it open. Needs `--expose-gc`.
import { createRootEpic, ofAction, type FeatureEpic } from '@epickit/core-epics'
import { createDevtools } from '@epickit/devtools'
import type { Store } from 'redux'
import { combineEpics, ofType } from 'redux-observable'
import { distinctUntilChanged, ignoreElements, map, merge, Observable } from 'rxjs'
import { percentile, printTable, printTarget } from '../report.ts'
import { storeWith } from '../storeWith.ts'
import { measureOpenPanel } from './measureOpenPanel.ts'

const SIZES = [1, 20, 200]
const TURNS = 15
const ROUNDS_PER_TURN = 6
const ROUND_MS = 10
/** More than a recording holds, so that one is full from here on. */
const WARM_UP = 2500
/** What a recording holds. */
const MAX_PER_ROUND = 2000

interface State {
  count: number
  other?: unknown
}
type Epic = FeatureEpic<State>

const reducer = (state: State = { count: 0 }): State => ({ count: state.count + 1 })
const toPong = map(() => ({ type: 'pong' }))
const times = (size: number, epic: (type: string) => Epic): Epic[] =>
  Array.from({ length: size }, (_, index) => epic(`ping/${index}`))

const stock =
  (type: string): Epic =>
  (action$) =>
    action$.pipe(ofType(type), toPong)
const indexed =
  (type: string): Epic =>
  (action$) =>
    action$.pipe(ofAction(type), toPong)
const followingState =
  (type: string): Epic =>
  (action$, state$) =>
    merge(
      action$.pipe(ofAction(type), toPong),
      state$.pipe(
        map(({ other }) => other),
        distinctUntilChanged(),
        ignoreElements(),
      ),
    )

const roots: Record<string, (size: number) => Epic> = {
  combineEpics: (size) => combineEpics(...times(size, stock)),
  'createRootEpic, ofAction': (size) => createRootEpic(times(size, indexed)),
  'createRootEpic, the stock ofType': (size) => createRootEpic(times(size, stock)),
  'createRootEpic, each epic on state$ too': (size) => createRootEpic(times(size, followingState)),
}

/** A store that can be ended. Until then, the globals that watching wraps keep it in memory. */
function start(epic: Epic): { store: Store<State>; end: () => void } {
  let end = (): void => {}
  const store = storeWith(
    reducer,
    (...args) =>
      new Observable((subscriber) => {
        end = () => subscriber.unsubscribe()
        return epic(...args).subscribe(subscriber)
      }),
  )
  return { store, end }
}

function timeDispatch(store: Store<State>, type: string, count: number): number {
  const countBefore = store.getState().count
  const cpuBefore = process.cpuUsage()
  for (let i = 0; i < count; i++) store.dispatch({ type })
  const { user, system } = process.cpuUsage(cpuBefore)
  const expected = count * (type === 'unwanted' ? 1 : 2)
  if (store.getState().count - countBefore !== expected) throw new Error('An answer was missed.')
  return user + system
}

/**
 * The two sides take turns, so that a busy machine slows both alike. A turn is long enough to
 * collect its own garbage: of shorter ones, the median has a collection in it or not by chance.
 */
function watchedOverPlain(root: () => Epic, type: string, isRecording = false): number {
  const sides = [() => createDevtools().watch(root()), root]
  const lasting = sides.map((epic) => start(epic()))
  const [, plainUs] = lasting.map(({ store }) => timeDispatch(store, type, WARM_UP) / WARM_UP)
  const count = Math.min(MAX_PER_ROUND, Math.ceil((ROUND_MS * 1000) / plainUs!))

  function takeTurn(side: number): number {
    let cpu = 0
    for (let round = 0; round < ROUNDS_PER_TURN; round++) {
      const fresh = isRecording ? start(sides[side]!()) : undefined
      cpu += timeDispatch((fresh ?? lasting[side]!).store, type, count)
      fresh?.end()
    }
    return cpu
  }

  const turns = Array.from({ length: TURNS }, (_, turn) => {
    const cpu: number[] = []
    for (const side of turn % 2 ? [0, 1] : [1, 0]) cpu[side] = takeTurn(side)
    return cpu[0]! / cpu[1]!
  })
  for (const { end } of lasting) end()
  return percentile(turns, 50)
}

function heapGrowth(): number {
  const store = storeWith(reducer, createDevtools().watch(createRootEpic(times(200, indexed))))
  const heapAfter = (dispatches: number): number => {
    for (let n = 0; n < dispatches; n++) store.dispatch({ type: `ping/${n % 200}` })
    if (!gc) throw new Error('Run this with --expose-gc.')
    gc()
    gc()
    return process.memoryUsage().heapUsed
  }
  const few = heapAfter(50_000)
  return heapAfter(450_000) / few
}

const growth = heapGrowth()
const cases = [
  { title: 'that nobody wants', type: 'unwanted' },
  { title: 'that one epic answers', type: 'ping/0' },
  {
    title: 'that one epic answers, before the recording is full',
    type: 'ping/0',
    isRecording: true,
  },
]
const ratios = cases.flatMap(({ title, type, isRecording }) => {
  const rows = Object.entries(roots).map(([name, root]) => ({
    name,
    cells: SIZES.map((size) => watchedOverPlain(() => root(size), type, isRecording)),
  }))
  printTable(`Watched over unwatched, for an action ${title}`, [
    ['Epics', ...SIZES],
    ...rows.map(({ name, cells }) => [name, ...cells]),
  ])
  return rows.flatMap(({ cells }) => cells)
})

printTarget('dearest watched dispatch, over unwatched', Math.max(...ratios), 'at most', 3)
printTarget('heap after 500,000 actions, over after 50,000', growth, 'at most', 1.02)
await measureOpenPanel()

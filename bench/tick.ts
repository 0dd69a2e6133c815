// What one tick of a poll costs, and another slice's action, as the number of live keys grows.
import {
  createDeepLink,
  createPoller,
  createRootEpic,
  createSearch,
  ofAction,
} from '@epickit/core-epics'
import { combineSlices, type UnknownAction } from '@reduxjs/toolkit'
import { ignoreElements, NEVER, of, type Observable } from 'rxjs'
import { percentile, printTable, printTarget } from './report.ts'
import { storeWith } from './storeWith.ts'

const INTERVAL_MS = 1000
const TICKS = 1000
const ACTIONS = 200
const ROUNDS = 41

// Each poll's rest is a timer that the benchmark fires itself, so that no clock is measured.
let rests: (() => void)[] = []
Object.assign(globalThis, {
  setInterval: (fire: () => void, ms: number) => (ms === INTERVAL_MS ? rests.push(fire) : 1),
  clearInterval: () => {},
})

/** Returns a function that gives the µs of one tick. Without `reduces`, answers skip the reducer. */
function startPolls(keys: number, reduces: boolean): () => number {
  let answers = 0
  const poll = createPoller({
    name: 'poll',
    // Each answer is new: an equal one would spare the reducer its work.
    fetch: (_key: number) => of(answers++),
    getKey: (key) => key,
    intervalMs: INTERVAL_MS,
  })
  const combined = combineSlices(poll)
  const reducer = (
    state: ReturnType<typeof combined> | undefined,
    action: UnknownAction,
  ): ReturnType<typeof combined> =>
    state && !reduces && poll.actions.answered.match(action) ? state : combined(state, action)
  const store = storeWith(reducer, createRootEpic({ poll: poll.epic }))
  const own: typeof rests = (rests = [])
  for (let key = 0; key < keys; key++) store.dispatch(poll.actions.started(key))

  return () => {
    rests = own
    const start = performance.now()
    for (let tick = 0; tick < TICKS; tick++) own[tick]!()
    const micros = ((performance.now() - start) * 1000) / TICKS
    own.splice(0, TICKS)
    return micros
  }
}

/** Returns a function that gives the µs of an action that changes another slice. */
function startApp(keys: number, runsFlows: boolean): () => number {
  const search = createSearch({ name: 'search', fetchPage: () => NEVER })
  const link = createDeepLink({ name: 'link', selectData: () => true, resolve: (id: number) => id })
  const poll = createPoller({
    name: 'poll',
    fetch: (key: number) => of(key),
    getKey: (key) => key,
    intervalMs: 2 * INTERVAL_MS,
  })
  const count = (n = 0, { type }: UnknownAction): number => (type === 'counted' ? n + 1 : n)
  const idle: typeof search.epic = (action$: Observable<unknown>) =>
    action$.pipe(ofAction('never'), ignoreElements())
  const epics = runsFlows ? [search.epic, poll.epic, link.epic] : [idle, idle, idle]
  const store = storeWith(combineSlices(search, poll, link, { count }), createRootEpic(epics))
  for (let key = 0; key < keys; key++) store.dispatch(poll.actions.started(key))

  return () => {
    // The best of several short bursts, since the ticks before them leave garbage to collect.
    const bursts = Array.from({ length: 10 }, () => {
      const start = performance.now()
      for (let action = 0; action < ACTIONS; action++) store.dispatch({ type: 'counted' })
      return ((performance.now() - start) * 1000) / ACTIONS
    })
    return Math.min(...bursts)
  }
}

const cases = [
  startApp(1, false),
  startApp(1, true),
  startApp(1000, true),
  ...[100, 1000, 3000].map((keys) => startPolls(keys, false)),
  ...[100, 1000].map((keys) => startPolls(keys, true)),
]
const rounds = Array.from({ length: ROUNDS }, () => cases.map((measure) => measure()))
const [idle = NaN, beside = NaN, besideMany = NaN, few = NaN, many = NaN, more = NaN, ...whole] =
  cases.map((_, index) =>
    percentile(
      rounds.map((round) => round[index]!),
      50,
    ),
  )

printTable("A poll's tick (µs)", [
  ['Live keys', 100, 1000, 3000],
  ['The epic', few, many, more],
  ['The epic and the reducer', ...whole, ''],
])
printTarget("the epic's work with 1,000 keys, over that with 100", many / few, 'at most', 1.25)
printTarget("the epic's work with 3,000 keys, over that with 1,000", more / many, 'at most', 1.25)

printTable("Another slice's action, with the three flows' reducers (µs)", [
  ['Three epics that never hear it', 'The three flows', 'The same, with 1,000 live keys'],
  [idle, beside, besideMany],
])
printTarget('the three flows, over epics that never hear it', beside / idle, 'at most', 1.25)
printTarget('with 1,000 live keys, over with one', besideMany / beside, 'at most', 1.25)

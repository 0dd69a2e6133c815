// What one tick of a poll costs, as the number of live keys grows.
import { createPoller, createRootEpic } from '@epickit/core-epics'
import { combineSlices, type UnknownAction } from '@reduxjs/toolkit'
import { of } from 'rxjs'
import { percentile, printTable, printTarget } from './report.ts'
import { storeWith } from './storeWith.ts'

const INTERVAL_MS = 1000
const TICKS = 1000
const ROUNDS = 41

// Each poll's rest is a timer that the benchmark fires itself, so that no clock is measured.
let rests: (() => void)[] = []
Object.assign(globalThis, {
  setInterval: (fire: () => void, ms: number) => (ms === INTERVAL_MS ? rests.push(fire) : 1),
  clearInterval: () => {},
})

/** Returns a function that gives the µs of one tick. Without `reduces`, answers skip the reducer. */
function startPolls(keys: number, reduces: boolean): () => number {
  const poll = createPoller({
    name: 'poll',
    fetch: (key: number) => of(key),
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

const cases = [
  ...[100, 1000, 3000].map((keys) => startPolls(keys, false)),
  ...[100, 1000].map((keys) => startPolls(keys, true)),
]
const rounds = Array.from({ length: ROUNDS }, () => cases.map((measure) => measure()))
const [few = NaN, many = NaN, more = NaN, ...whole] = cases.map((_, index) =>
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

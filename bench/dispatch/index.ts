// What one dispatch costs, with many handlers that mostly do not want it.
import { createAction } from '@reduxjs/toolkit'
import { setImmediate as yieldToLoop } from 'node:timers/promises'
import { percentile, printTable, printTarget } from '../report.ts'
import { contenders, type Contender } from './contenders.ts'

const SIZES = [10, 100, 1000]
const ROUNDS = 31
const ROUND_MS = 10
const BATCH = 20

const samplers: (() => Promise<void>)[] = []

/** Returns a function that gives the median of the case's samples. */
function addCase(contender: Contender, size: number, isWanted: boolean): () => number {
  const creators = Array.from({ length: size }, (_, index) => createAction(`handler/${index}`))
  const action = { type: isWanted ? `handler/${size >> 1}` : 'unwanted' }
  const samples: number[] = []
  let handled = 0
  const store = contender(creators, () => void handled++)

  async function sample(): Promise<void> {
    let dispatched = (handled = 0)
    const start = performance.now()
    while (performance.now() - start < ROUND_MS) {
      for (let i = 0; i < BATCH; i++) store.dispatch(action)
      dispatched += BATCH
    }
    await yieldToLoop() // The listener middleware finishes its work in promises.
    samples.push(((performance.now() - start) * 1000) / dispatched)
    if (handled !== (isWanted ? dispatched : 0)) throw new Error('A handler was missed or doubled.')
  }

  samplers.push(sample)
  return () => percentile(samples, 50)
}

const rowsFor = (isWanted: boolean): { name: string; cells: (() => number)[] }[] =>
  Object.entries(contenders).map(([name, contender]) => ({
    name,
    cells: SIZES.map((size) => addCase(contender, size, isWanted)),
  }))
const [unwanted, wanted] = [rowsFor(false), rowsFor(true)]
const oneIdleEpic = addCase(contenders['combineEpics with ofType'], 1, false)

// The cases take turns, so that a busy machine slows all alike.
for (let round = 0; round < ROUNDS; round++) for (const sample of samplers) await sample()

for (const [title, rows] of Object.entries({
  'nobody wants': unwanted,
  'one handler wants': wanted,
})) {
  printTable(`An action that ${title} (µs)`, [
    ['Handlers', ...SIZES],
    ...rows.map(({ name, cells }) => [name, ...cells.map((cell) => cell())]),
  ])
}
const unwantedAt = (name: keyof typeof contenders, size: number): number =>
  unwanted.find((row) => row.name === name)!.cells[SIZES.indexOf(size)]!()

console.log(`One idle epic: ${oneIdleEpic().toFixed(3)} µs`)
for (const name of ['createRootEpic with ofAction', 'createRootEpic with our ofType'] as const) {
  const ours = unwantedAt(name, 1000)
  const combined = unwantedAt('combineEpics with ofType', 1000)
  console.log(`${name}, an unwanted action at 1,000:`)
  printTarget('times faster than combineEpics', combined / ours, 'at least', 200)
  printTarget('over one idle epic, the aim', ours / oneIdleEpic(), 'at most', 1.3)
  printTarget('over one idle epic, the limit', ours / oneIdleEpic(), 'at most', 1.5)
  printTarget('over itself at 10', ours / unwantedAt(name, 10), 'at most', 1.5)
}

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
const [ours = [], combined = []] = unwanted.map(({ cells }) => cells.map((cell) => cell()))
console.log(`One idle epic: ${oneIdleEpic().toFixed(3)} µs`)
printTarget(
  'unwanted at 1,000, times faster than combineEpics',
  combined[2]! / ours[2]!,
  'at least',
  200,
)
printTarget('unwanted at 1,000, over one idle epic', ours[2]! / oneIdleEpic(), 'at most', 1.5)
printTarget('unwanted at 1,000, over itself at 10', ours[2]! / ours[0]!, 'at most', 1.5)

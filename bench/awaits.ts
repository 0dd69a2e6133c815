// What the testing kit adds to an `await` of other code in the same process.
import { audit, respondAsync, simulateAsync } from '@epickit/testing'
import { setImmediate } from 'node:timers/promises'
import { EMPTY, mergeMap, type Observable } from 'rxjs'
import { percentile, printTable } from './report.ts'

const AWAITS = 100_000
const reducer = (state = 0): number => state

async function nanosecondsPerAwait(): Promise<number> {
  const rounds: number[] = []
  for (let round = 0; round < 41; round++) {
    await setImmediate()
    const start = process.cpuUsage()
    for (let count = 0; count < AWAITS; count++) await Promise.resolve()
    const { user, system } = process.cpuUsage(start)
    rounds.push(((user + system) * 1000) / AWAITS)
  }
  // Other processes only ever add to a round, and these cases cannot take turns.
  return percentile(rounds, 10)
}

await nanosecondsPerAwait()
const before = await nanosecondsPerAwait()

type Dependencies = { load: () => Promise<{ type: string }> }
await audit({
  epic: (action$: Observable<{ type: string }>, _state$: unknown, { load }: Dependencies) =>
    action$.pipe(mergeMap(({ type }) => (type === 'opened' ? load() : EMPTY))),
  reducer,
  dependencies: { load: () => respondAsync({ type: 'loaded' }) },
  actions: [{ type: 'opened' }],
})
const afterAudit = await nanosecondsPerAwait()

let resume = (): void => {}
const waiting = () => (void new Promise<void>((resolve) => (resume = resolve)).then(), EMPTY)
await simulateAsync({ epic: waiting, reducer })
const whileWaiting = await nanosecondsPerAwait()
resume()
const afterWaiting = await nanosecondsPerAwait()

const row = (name: string, time: number) => [name, time, time / before]
printTable('One await', [
  ['When', 'CPU ns', 'Over the first'],
  row('Before any run', before),
  row('After an audit', afterAudit),
  row("While a finished run's code could still resume", whileWaiting),
  row('Once it has', afterWaiting),
])

// Whether anything is kept for each search, poll or link. Needs `--expose-gc`.
import { createDeepLink, createPoller, createRootEpic, createSearch } from '@epickit/core-epics'
import { combineSlices, type UnknownAction } from '@reduxjs/toolkit'
import { of } from 'rxjs'
import { printTable, printTarget } from './report.ts'
import { storeWith } from './storeWith.ts'

let requests = 0
const answer = <Value>(value: Value) => (requests++, of(value))

const search = createSearch({
  name: 'search',
  fetchPage: ({ query }) => answer({ items: [{ id: query }] }),
})
const poll = createPoller({
  name: 'poll',
  fetch: (key: string) => answer(key),
  getKey: (key) => key,
  intervalMs: 1000,
})
const link = createDeepLink({
  name: 'link',
  selectData: () => true,
  resolve: (id: number) => answer({ id }),
})
const store = storeWith(
  combineSlices(search, poll, link),
  createRootEpic({ search: search.epic, poll: poll.epic, link: link.epic }),
)

const workloads: Record<string, (n: number) => UnknownAction[]> = {
  'Searches, each new': (n) => [
    search.actions.queryChanged(`query ${n}`),
    search.actions.submitted(),
  ],
  'Restarts of one poll': () => [poll.actions.started('one')],
  'Polls started and cleared, each a new key': (n) => [
    poll.actions.started(`${n}`),
    poll.actions.cleared(`${n}`),
  ],
  'Links opened and closed': (n) => [link.actions.linkOpened(n), link.actions.closed()],
}

function heapAfter(workload: (n: number) => UnknownAction[], from: number, to: number): number {
  requests = 0
  for (let n = from; n < to; n++) for (const action of workload(n)) store.dispatch(action)
  if (requests !== to - from) throw new Error('The workload did not make one request each time.')
  if (!gc) throw new Error('Run this with --expose-gc.')
  gc()
  gc()
  return process.memoryUsage().heapUsed / 1024
}

const rows = Object.entries(workloads).map(
  ([name, workload]) =>
    [name, heapAfter(workload, 0, 10_000), heapAfter(workload, 10_000, 100_000)] as const,
)
store.dispatch(poll.actions.cleared())

printTable('Heap in use (KiB)', [['After', '10,000', '100,000'], ...rows.map((row) => [...row])])
printTarget(
  'largest heap after 100,000, over after 10,000',
  Math.max(...rows.map(([, few, many]) => many / few)),
  'at most',
  1.02,
)

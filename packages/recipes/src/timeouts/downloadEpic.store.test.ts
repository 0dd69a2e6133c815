import { expectState, simulate } from '@epickit/testing'
import { interval } from 'rxjs'
import { expect, test } from 'vitest'
import { downloadEpic } from './downloadEpic'
import { downloadSlice, requested } from './downloadSlice'

const app = { epic: downloadEpic, reducer: { download: downloadSlice.reducer }, untilMs: 30_000 }
const statusOf = (state) => state.download.status

test('a trickle is cancelled after 8 s', () => {
  const run = simulate({
    ...app,
    dependencies: { api: { download: () => interval(1500) } },
    input: [[0, requested()]],
  })

  expectState(run, statusOf, [
    [0, 'idle'],
    [0, 'loading'],
    [8000, 'failed'],
  ])
  expect(run.callsTo('api.download')).toMatchObject([{ outcome: 'cancelled', endedAt: 8000 }])
})

test('a download that has used up its retries can be asked for again', () => {
  const run = simulate({
    ...app,
    dependencies: ({ respond }) => ({ api: { download: () => respond(100, { mayFail: true }) } }),
    input: [
      [0, requested()],
      [10_000, requested()],
    ],
    replies: [...Array(3).fill({ afterMs: 100, fails: true }), { afterMs: 100 }],
  })

  expectState(run, statusOf, [
    [0, 'idle'],
    [0, 'loading'],
    [1800, 'failed'],
    [10_000, 'loading'],
    [10_100, 'done'],
  ])
})

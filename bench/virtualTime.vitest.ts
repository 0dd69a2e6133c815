// How fast the virtual store runs. It runs under Vitest because its peer is Vitest's fake timers.
import { createPoller } from '@epickit/core-epics'
import { simulate, simulateAsync } from '@epickit/testing'
import { combineSlices } from '@reduxjs/toolkit'
import { of } from 'rxjs'
import { expect, test, vi } from 'vitest'
import { percentile, printTable, printTarget } from './report.ts'
import { storeWith } from './storeWith.ts'

const HOUR_MS = 3_600_000
const ROUNDS = 15

let ticks = 0
const poll = createPoller({ name: 'poll', fetch: () => of(++ticks), intervalMs: 1000 })
const subject = {
  epic: poll.epic,
  reducer: combineSlices(poll),
  input: [[0, poll.actions.started()]] as const,
}

async function onFakeTimers(untilMs: number): Promise<void> {
  vi.useFakeTimers()
  storeWith(subject.reducer, poll.epic).dispatch(poll.actions.started())
  await vi.advanceTimersByTimeAsync(untilMs)
  vi.useRealTimers()
}

type Case = [hours: number, run: (untilMs: number) => unknown]

/** The median time of each case. They take turns, so that a busy machine slows all alike. */
async function mediansMs(...cases: Case[]): Promise<number[]> {
  const samples = cases.map((): number[] => [])
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, [hours, run]] of cases.entries()) {
      ticks = 0
      const start = performance.now()
      await run(hours * HOUR_MS)
      samples[index]!.push(performance.now() - start)
      expect(ticks).toBe(hours * 3600 + 1)
    }
  }
  return samples.map((times) => percentile(times, 50))
}

test('polling', async () => {
  // The peer goes first: a run hooks into Node's promises, which slows later ones.
  const [fake = NaN, hourAsync = NaN] = await mediansMs(
    [1, onFakeTimers],
    [1, (untilMs) => simulateAsync({ ...subject, untilMs })],
  )
  const onSimulate = (untilMs: number): unknown => simulate({ ...subject, untilMs })
  const [hour = NaN, tenHours = NaN] = await mediansMs([1, onSimulate], [10, onSimulate])

  printTable('One-second polling on virtual time (ms)', [
    ['Run', 'Time'],
    ["An hour on Vitest's async fake timers", fake],
    ['An hour under simulate', hour],
    ['An hour under simulateAsync', hourAsync],
    ['Ten hours under simulate', tenHours],
  ])
  printTarget('an hour under simulate, over fake timers', hour / fake, 'at most', 1)
  printTarget('ten hours over one', tenHours / hour, 'at most', 12)
})

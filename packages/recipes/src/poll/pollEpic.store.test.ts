import { expectState, simulate, type Tools } from '@epickit/testing'
import { test } from 'vitest'
import { pollEpic } from './pollEpic'
import { pollSlice, started, stopped } from './pollSlice'

const STOCK = { apples: 7, bread: 2 }
const app = {
  epic: pollEpic,
  reducer: { poll: pollSlice.reducer },
  dependencies: ({ respond }: Tools) => ({ api: { getStock: (id: string) => respond(STOCK[id]) } }),
  untilMs: 5000,
}
const stockOf = (state) => state.poll.stock

test('a product that is opened after a stop gets its stock', () => {
  const run = simulate({
    ...app,
    input: [
      [0, started('apples')],
      [500, stopped()],
      [2000, started('bread')],
    ],
  })

  expectState(run, stockOf, [
    [0, null],
    [100, 7],
    [500, null],
    [2100, 2],
  ])
})

test("a slow reply is never shown as the next product's stock", () => {
  const run = simulate({
    ...app,
    input: [
      [0, started('apples')],
      [200, started('bread')],
    ],
    replies: [{ afterMs: 1000 }, { afterMs: 100 }],
  })

  expectState(run, stockOf, [
    [0, null],
    [300, 2],
  ])
})

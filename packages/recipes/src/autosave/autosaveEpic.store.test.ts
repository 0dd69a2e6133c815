import { expectState, simulate, type Tools } from '@epickit/testing'
import { expect, test } from 'vitest'
import { autosaveEpic } from './autosaveEpic'
import { autosaveSlice, edited } from './autosaveSlice'

const app = {
  epic: autosaveEpic,
  reducer: { autosave: autosaveSlice.reducer },
  dependencies: ({ respond }: Tools) => ({ api: { save: (text: string) => respond(text) } }),
}

test('a write waits for the one before it, whose reply leaves the newer text alone', () => {
  const run = simulate({
    ...app,
    input: [
      [0, edited('Milk')],
      [600, edited('Milk, eggs')],
    ],
    replies: [{ afterMs: 2000 }, { afterMs: 100 }],
  })

  expect(run.callsTo('api.save')).toMatchObject([
    { args: ['Milk'], outcome: 'answered', endedAt: 2500 },
    { args: ['Milk, eggs'], outcome: 'answered', startedAt: 2500 },
  ])
  expectState(run, ({ autosave }) => `${autosave.status}: ${autosave.text}`, [
    [0, 'saved: '],
    [0, 'unsaved: Milk'],
    [600, 'unsaved: Milk, eggs'],
    [2600, 'saved: Milk, eggs'],
  ])
})

test('a text that was saved during its debounce is not sent again', () => {
  const run = simulate({
    ...app,
    input: [
      [0, edited('Milk')],
      [550, edited('Milk, eggs')],
    ],
  })

  expect(run.callsTo('api.save').map(({ args }) => args)).toEqual([['Milk'], ['Milk, eggs']])
})

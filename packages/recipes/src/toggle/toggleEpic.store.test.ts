import { expectState, simulate, type Tools } from '@epickit/testing'
import { combineEpics, ofType } from 'redux-observable'
import { delay, map, take } from 'rxjs'
import { expect, test } from 'vitest'
import { toggleEpic } from './toggleEpic'
import { settled, toggled, toggleSlice } from './toggleSlice'

const app = {
  epic: toggleEpic,
  reducer: { toggle: toggleSlice.reducer },
  mayFail: true,
  dependencies: ({ respond }: Tools) => ({ api: { save: (isOn: boolean) => respond(isOn) } }),
}
const isOn = (state) => state.toggle.isOn

test('after two failures it shows what the server had all along', () => {
  const run = simulate({
    ...app,
    input: [
      [10, toggled()],
      [50, toggled()],
    ],
    replies: [{ afterMs: 100, fails: true }],
  })

  expectState(run, isOn, [
    [0, false],
    [10, true],
    [50, false],
  ])
})

test('a later failure rolls back to what an earlier click saved, and says so', () => {
  const run = simulate({
    ...app,
    input: [
      [10, toggled()],
      [1000, toggled()],
    ],
    replies: [{ afterMs: 100 }, { afterMs: 100, fails: true }],
  })

  expectState(run, isOn, [
    [0, false],
    [10, true],
    [1000, false],
    [1100, true],
  ])
  expect(run.state.toggle.wasRolledBack).toBe(true)
})

test('another epic can click again after a rollback, with the delay that the README asks for', () => {
  const retryEpic = (action$) =>
    action$.pipe(
      ofType(settled.type),
      take(1),
      delay(0),
      map(() => toggled()),
    )
  const run = simulate({
    ...app,
    epic: combineEpics(toggleEpic, retryEpic),
    input: [[0, toggled()]],
    replies: [{ afterMs: 100, fails: true }, { afterMs: 100 }],
  })

  expect(run.state.toggle).toMatchObject({ isOn: true, confirmed: true })
})

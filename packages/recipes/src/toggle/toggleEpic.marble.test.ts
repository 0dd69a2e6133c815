import { StateObservable } from 'redux-observable'
import { map, scan } from 'rxjs'
import { TestScheduler } from 'rxjs/testing'
import { expect, test } from 'vitest'
import { toggleEpic } from './toggleEpic'
import { settled, toggled, toggleSlice } from './toggleSlice'

const SAVED = '---(r|)'
const FAILS = '---#'

/** In a marble diagram, each letter and each dash takes a millisecond. The toggle starts off. */
function expectMarbles(input: string, replies: string[], output: string) {
  const scheduler = new TestScheduler((actual, expected) => expect(actual).toEqual(expected))
  scheduler.run(({ hot, cold, expectObservable }) => {
    const action$ = hot(input, { t: toggled() })
    const initial = toggleSlice.getInitialState()
    const states$ = action$.pipe(
      scan(toggleSlice.reducer, initial),
      map((toggle) => ({ toggle })),
    )
    const state$ = new StateObservable(states$, { toggle: initial })
    const api = { save: () => cold(replies.shift() ?? '-') }

    expectObservable(toggleEpic(action$, state$, { api })).toBe(output, {
      1: settled(true),
      0: settled(false),
    })
  })
}

test.each([
  ['a saved click stays on', 't', [SAVED], '---1'],
  ['a failed click is rolled back', 't', [FAILS], '---0'],
  ['a click during a write is sent after its reply', 'tt', [SAVED, SAVED], '------0'],
  ['two more clicks during a write need no other', 'ttt', [SAVED], '---1'],
  ['a failure rolls back to the write that was saved', 'tt', [SAVED, FAILS], '------1'],
  ['two failures roll back to where it began', 'tt', [FAILS, FAILS], '------0'],
])('%s', (_title, input, replies, output) => expectMarbles(input, replies, output))

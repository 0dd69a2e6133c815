import { StateObservable } from 'redux-observable'
import { map, scan } from 'rxjs'
import { TestScheduler } from 'rxjs/testing'
import { expect, test } from 'vitest'
import { autosaveEpic } from './autosaveEpic'
import { autosaveSlice, edited, failed, saved } from './autosaveSlice'

const inputs = { a: edited('Milk'), b: edited('Milk, eggs'), c: edited('Milk, eggs, tea') }
const outputs = {
  A: saved('Milk'),
  B: saved('Milk, eggs'),
  C: saved('Milk, eggs, tea'),
  F: failed('Milk'),
}

/** In a marble diagram, each letter and each dash takes a millisecond. */
function expectMarbles(input: string, replies: string[], output: string) {
  const scheduler = new TestScheduler((actual, expected) => expect(actual).toEqual(expected))
  scheduler.run(({ hot, cold, expectObservable }) => {
    const action$ = hot(input, inputs)
    const initial = autosaveSlice.getInitialState()
    const states$ = action$.pipe(
      scan(autosaveSlice.reducer, initial),
      map((autosave) => ({ autosave })),
    )
    const state$ = new StateObservable(states$, { autosave: initial })
    const api = { save: () => cold(replies.shift() ?? '-') }

    expectObservable(autosaveEpic(action$, state$, { api })).toBe(output, outputs)
  })
}

test('it saves half a second after the last edit', () => {
  expectMarbles('a 99ms b', ['100ms (r|)'], '700ms B')
})

test('edits during a write wait for its reply, and only the newest text is sent', () => {
  expectMarbles('a 599ms b 599ms c', ['2s (r|)', '100ms (r|)'], '2500ms A 99ms C')
})

test('the edit after a failure is saved', () => {
  expectMarbles('a 999ms b', ['100ms #', '100ms (r|)'], '600ms F 999ms B')
})

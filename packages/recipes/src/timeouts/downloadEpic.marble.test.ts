import { StateObservable } from 'redux-observable'
import { NEVER } from 'rxjs'
import { TestScheduler } from 'rxjs/testing'
import { expect, test } from 'vitest'
import { downloadEpic } from './downloadEpic'
import { failed, finished, progressed, requested } from './downloadSlice'

const state$ = new StateObservable(NEVER, {})
const outputs = { p: progressed(20), d: finished(), f: failed() }

/** In a marble diagram, each letter and each dash takes a millisecond. */
function expectMarbles(attempts: string[], output: string) {
  const scheduler = new TestScheduler((actual, expected) => expect(actual).toEqual(expected))
  scheduler.run(({ hot, cold, expectObservable }) => {
    const action$ = hot('r', { r: requested() })
    const api = { download: () => cold(attempts.shift() ?? '-', { p: 20 }) }

    expectObservable(downloadEpic(action$, state$, { api })).toBe(output, outputs)
  })
}

test('it waits 3 s for the first value, and tries again half a second later', () => {
  expectMarbles(['-', '(p|)'], '3500ms (pd)')
})

test('it waits 2 s for each later value', () => {
  expectMarbles(['p', '(p|)'], 'p 2499ms (pd)')
})

test('the backoff doubles, and the third failure is the last', () => {
  expectMarbles(['100ms #', '100ms #', '100ms #', '(p|)'], '1800ms f')
})

test('it gives up after 8 s, although values still trickle in', () => {
  const trickle = '1500ms p 1499ms p 1499ms p 1499ms p 1499ms p'

  expectMarbles([`${trickle} 1499ms (p|)`], `${trickle} 499ms f`)
})

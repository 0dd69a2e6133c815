import { StateObservable } from 'redux-observable'
import { NEVER } from 'rxjs'
import { TestScheduler } from 'rxjs/testing'
import { expect, test } from 'vitest'
import { pollEpic } from './pollEpic'
import { answered, failed, started, stopped } from './pollSlice'

// In a marble diagram, each letter and each dash takes a millisecond.
const newScheduler = () => new TestScheduler((actual, expected) => expect(actual).toEqual(expected))

const state$ = new StateObservable(NEVER, {})
const inputs = { s: started('apples'), x: stopped() }
const outputs = { a: answered(7), f: failed() }

test('it asks again a second after each reply, however slow, until it is stopped', () => {
  newScheduler().run(({ hot, cold, expectObservable, expectSubscriptions }) => {
    const action$ = hot('s 4499ms x', inputs)
    const reply$ = cold('1500ms (r|)', { r: 7 })
    const api = { getStock: () => reply$ }

    expectObservable(pollEpic(action$, state$, { api })).toBe('1500ms a 2499ms a', outputs)
    expectSubscriptions(reply$.subscriptions).toBe(['^ 1499ms !', '2500ms ^ 1499ms !'])
  })
})

test('a start cancels the request that is under way, and asks at once', () => {
  newScheduler().run(({ hot, cold, expectObservable, expectSubscriptions }) => {
    const action$ = hot('s 49ms s 449ms x', inputs)
    const reply$ = cold('100ms (r|)', { r: 7 })
    const api = { getStock: () => reply$ }

    expectObservable(pollEpic(action$, state$, { api })).toBe('150ms a', outputs)
    expectSubscriptions(reply$.subscriptions).toBe(['^ 49ms !', '50ms ^ 99ms !'])
  })
})

test('a stop is not final', () => {
  newScheduler().run(({ hot, cold, expectObservable }) => {
    const action$ = hot('s 499ms x 499ms s 499ms x', inputs)
    const api = { getStock: () => cold('100ms (r|)', { r: 7 }) }

    expectObservable(pollEpic(action$, state$, { api })).toBe('100ms a 999ms a', outputs)
  })
})

test('it goes on after an error', () => {
  newScheduler().run(({ hot, cold, expectObservable }) => {
    const action$ = hot('s 1499ms x', inputs)
    const api = { getStock: () => cold<number>('100ms #') }

    expectObservable(pollEpic(action$, state$, { api })).toBe('100ms f 1099ms f', outputs)
  })
})

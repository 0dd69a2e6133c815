import { StateObservable } from 'redux-observable'
import { NEVER } from 'rxjs'
import { TestScheduler } from 'rxjs/testing'
import { expect, test } from 'vitest'
import { searchEpic } from './searchEpic'
import { cleared, failed, found, searchSlice, typed } from './searchSlice'

// In a marble diagram, each letter and each dash takes a millisecond.
const newScheduler = () => new TestScheduler((actual, expected) => expect(actual).toEqual(expected))

const state$ = new StateObservable(NEVER, { search: searchSlice.getInitialState() })
const keys = { a: typed('a'), b: typed('app'), c: typed('apple'), d: typed('apple ') }
const apples = found({ query: 'apple', items: ['Gala'] })

test('it searches 300 ms after the last key, and a trailing space changes nothing', () => {
  newScheduler().run(({ hot, cold, expectObservable }) => {
    const action$ = hot('b 99ms c 99ms d', keys)
    const api = { search: () => cold('50ms (r|)', { r: ['Gala'] }) }

    expectObservable(searchEpic(action$, state$, { api })).toBe('450ms f', { f: apples })
  })
})

test('a key cancels the request at once, and not after the debounce', () => {
  newScheduler().run(({ hot, cold, expectObservable, expectSubscriptions }) => {
    const action$ = hot('b 399ms c', keys)
    const slow$ = cold('900ms (r|)', { r: ['Appetisers'] })
    const quick$ = cold('50ms (r|)', { r: ['Gala'] })
    const api = { search: (query: string) => (query === 'app' ? slow$ : quick$) }

    expectObservable(searchEpic(action$, state$, { api })).toBe('750ms f', { f: apples })
    expectSubscriptions(slow$.subscriptions).toBe('300ms ^ 99ms !')
  })
})

test('a text that is too short clears the results, and is not sent', () => {
  newScheduler().run(({ hot, cold, expectObservable }) => {
    const action$ = hot('a', keys)
    const api = { search: () => cold('50ms (r|)', { r: ['Gala'] }) }

    expectObservable(searchEpic(action$, state$, { api })).toBe('c', { c: cleared('a') })
  })
})

test('the search after an error works', () => {
  newScheduler().run(({ hot, cold, expectObservable }) => {
    const action$ = hot('b 999ms c', keys)
    const error$ = cold<string[]>('50ms #')
    const reply$ = cold('50ms (r|)', { r: ['Gala'] })
    const api = { search: (query: string) => (query === 'app' ? error$ : reply$) }

    expectObservable(searchEpic(action$, state$, { api })).toBe('350ms e 999ms f', {
      e: failed('app'),
      f: apples,
    })
  })
})

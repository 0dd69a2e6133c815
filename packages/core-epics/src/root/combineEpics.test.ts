import { expectActions, simulate } from '@epickit/testing'
import { applyMiddleware } from 'redux'
import * as redux from 'redux'
import { combineEpics, createEpicMiddleware } from 'redux-observable'
import { concat, delay, EMPTY, map, NEVER, of, Subject, throwError } from 'rxjs'
import { TestScheduler } from 'rxjs/testing'
import { describe, expect, test, vi } from 'vitest'
import { createPoller, createRootEpic, createSearch, ofType } from '../index.ts'

const createStore = redux.legacy_createStore ?? redux.createStore
const ping = { type: 'ping' }
const answering = (reply) => (action$) =>
  action$.pipe(
    ofType('ping'),
    map(() => reply),
  )
const [a, b] = [{ type: 'a' }, { type: 'b' }]
const failing = () => throwError(() => new Error('It failed.'))

/** The names under which the epics are reported, given that each fails. */
function namesOf(makeRoot) {
  const onError = vi.fn()
  makeRoot({ onError })(EMPTY).subscribe()
  return [...new Set(onError.mock.calls.map(([, name]) => name))]
}

describe('its arguments', () => {
  const [first, second] = [answering(a), answering(b)]

  test.each([
    ['one by one', () => createRootEpic(first, second)],
    ['one by one, then options', () => createRootEpic(first, second, { onError: () => {} })],
    ['as an array', () => createRootEpic([first, second])],
    ['as an object', () => createRootEpic({ first, second }, undefined)],
  ])('may be epics %s', (_form, makeRoot) => {
    expectActions(simulate({ epic: makeRoot(), reducer: () => null, input: [[0, ping]] }), [
      [0, a],
      [0, b],
    ])
  })

  test("name each epic after its function, and none after another's", () => {
    const save = () => failing()
    const taken = Object.defineProperty(() => failing(), 'name', { value: 'save#2' })
    const epics = [save, taken, save, () => failing(), () => failing()]
    const names = ['save', 'save#2', 'save#3', 'epic', 'epic#2']

    expect(namesOf((options) => createRootEpic(...epics, options))).toEqual(names)
    expect(namesOf((options) => createRootEpic(epics, options))).toEqual(names)
  })

  test("name a factory's epic after its feature", () => {
    const search = createSearch({ name: 'books', fetchPage: () => NEVER })
    const poller = createPoller({ name: 'stock', fetch: () => NEVER, intervalMs: 1 })

    expect([search.epic.name, poller.epic.name]).toEqual(['books', 'stock'])
  })

  test.each([
    [[first, undefined], 'Epic 2 must be a function, but it is undefined.'],
    [[undefined, first], 'Epic 1 must be a function, but it is undefined.'],
    [[first, [second]], "createRootEpic's options must be an object"],
    [[first, {}, second], 'Epic 2 must be a function'],
    [[[first, null]], 'Epic 2 must be a function, but it is null.'],
    [[first, { second }], 'An option must be "onError" or "onGiveUp", but it is "second".'],
    [[{ first }, { second }], 'An option must be "onError" or "onGiveUp", but it is "second".'],
    [[{ first }, second], "createRootEpic's options must be an object"],
    [[[first], [second]], "createRootEpic's options must be an object"],
    [[{ first }, {}, second], "What follows createRootEpic's options must be nothing"],
    [[new Map([['first', first]])], "createRootEpic's epics must be functions"],
    [[Promise.resolve(first)], "createRootEpic's epics must be functions"],
    [[null], "createRootEpic's epics must be functions"],
    [['first'], "createRootEpic's epics must be functions"],
  ])('are refused at once if they would not run: %#', (args, message) => {
    expect(() => createRootEpic(...args)).toThrow(message)
  })
})

describe.each([
  ['combineEpics', combineEpics],
  ['createRootEpic', createRootEpic],
])('under %s', (_name, combine) => {
  class Wrapped {}

  test.each([
    ['a thunk', () => {}],
    ['a promise', Promise.resolve(a)],
    ['an array', [a, b]],
    ['an instance', new Wrapped()],
    ['an action with no type', { callApi: '/items' }],
  ])('%s reaches the middleware', (_what, output) => {
    const taken = []
    const taker = () => (next) => (value) => (value === output ? taken.push(value) : next(value))
    const epics = createEpicMiddleware()
    const store = createStore(() => null, applyMiddleware(taker, epics))
    epics.run(combine(answering(output)))
    store.dispatch(ping)
    store.dispatch(ping)

    expect(taken).toEqual([output, output])
  })

  test('an action that one epic dispatches by hand as it starts reaches an earlier one', () => {
    const epics = createEpicMiddleware()
    const store = createStore((_last, { type }) => type, applyMiddleware(epics))
    const impatient = () => of(ping).pipe(map(store.dispatch), ofType('none'))
    epics.run(combine(answering(a), impatient))

    expect(store.getState()).toBe('a')
  })

  test.each([
    ['p--|', 'a----(b|)'],
    ['p------|', 'a----b-|'],
    ['p', 'a----b'],
    ['p-#', 'a-#'],
  ])('actions of %s give %s', (input, output) => {
    new TestScheduler((actual, expected) => expect(actual).toEqual(expected)).run(
      ({ hot, expectObservable }) => {
        const slow = (action$) => answering(b)(action$).pipe(delay(5))
        const epic = combine(answering(a), combine(slow))
        expectObservable(epic(hot(input, { p: ping }), null)).toBe(output, { a, b })
      },
    )
  })

  test('every epic hears an action$ that emits as it is subscribed to', () => {
    const heard = []
    combine(answering(a), answering(b))(of(ping), undefined).subscribe({
      next: (action) => heard.push(action),
      complete: () => heard.push('end'),
    })

    expect(heard).toEqual([a, b, 'end'])
  })

  test('an epic that listens only after action$ has ended ends too', () => {
    const [action$, cue$, complete] = [new Subject(), new Subject(), vi.fn()]
    combine((own$) => concat(cue$, answering(a)(own$)))(action$).subscribe({ complete })
    action$.complete()
    expect(complete).not.toHaveBeenCalled()
    cue$.complete()

    expect(complete).toHaveBeenCalledTimes(1)
  })
})

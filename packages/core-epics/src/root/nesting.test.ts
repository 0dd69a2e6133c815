import { expectActions, simulate } from '@epickit/testing'
import { combineEpics } from 'redux-observable'
import { EMPTY, ignoreElements, map, of, Subject, tap } from 'rxjs'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { createRootEpic, ofType } from '../index.ts'

const [hello, boom] = [{ type: 'hello' }, { type: 'boom' }]
const error = new Error('boom')
const greet = () => of(hello)
const fragile = (action$) =>
  action$.pipe(
    ofType('boom'),
    map(() => {
      throw error
    }),
  )
const booms = (length) => Array.from({ length }, () => [10, boom])
const run = (epic, input = booms(1)) => simulate({ epic, reducer: (n: number = 0) => n + 1, input })

afterEach(() => void vi.restoreAllMocks())

test("a nested root's child restarts alone, where a combineEpics group starts all over", () => {
  const root = (combine) =>
    createRootEpic({ group: combine(greet, fragile) }, { onError: () => {} })

  expectActions(run(root(createRootEpic)), [[0, hello]])
  expectActions(run(root(combineEpics)), [
    [0, hello],
    [10, hello],
  ])
})

test.each([
  ['directly', (root) => root],
  ['inside another epic', (root) => combineEpics(() => EMPTY, root)],
])('a root nested %s reports to the one above, by path', (_how, wrap) => {
  const [onError, onGiveUp] = [vi.fn(), vi.fn()]
  const inner = createRootEpic({ cart: wrap(createRootEpic({ fragile })) })
  run(createRootEpic({ shop: wrap(inner) }, { onError, onGiveUp }), booms(11))

  expect(onError).toHaveBeenCalledTimes(11)
  expect(onError).toHaveBeenLastCalledWith(error, 'shop/cart/fragile')
  expect(onGiveUp.mock.calls).toEqual([['shop/cart/fragile']])
})

test('its own onError comes first, and gets its own names', () => {
  const [outer, inner] = [vi.fn(), vi.fn()]
  run(createRootEpic({ cart: createRootEpic({ fragile }, { onError: inner }) }, { onError: outer }))

  expect([outer.mock.calls, inner.mock.calls]).toEqual([[], [[error, 'fragile']]])
})

test('epics at every depth see each action with its own state, in the order they were given', () => {
  const seen = []
  const spy = (name) => (action$, state$) =>
    action$.pipe(
      tap(({ type }) => seen.push(`${name} ${type} ${state$.value}`)),
      ignoreElements(),
    )
  const answer = (action$) =>
    action$.pipe(
      ofType('boom'),
      map(() => hello),
    )
  run(createRootEpic(createRootEpic(answer, spy('inner')), spy('outer')))

  expect(seen).toEqual(['inner boom 2', 'outer boom 2', 'inner hello 3', 'outer hello 3'])
})

describe('a watcher on state$', () => {
  function watch(root, watcher) {
    const [action$, output] = [new Subject(), []]
    root(action$, { [Symbol.for('epickit.watchers')]: [watcher] }).subscribe((action) =>
      output.push(action),
    )
    for (const [, action] of booms(11)) action$.next(action)
    return output
  }

  test('wraps each start of each child, and hears of errors before the console would', () => {
    const log = vi.spyOn(console, 'error').mockImplementation(() => {})
    const watcher = {
      wrap: vi.fn((name, epic) => (name === 'greet' ? () => of(boom) : epic)),
      onError: vi.fn(() => true),
      onGiveUp: vi.fn(),
    }
    const output = watch(createRootEpic({ greet, cart: createRootEpic({ fragile }) }), watcher)

    expect(output).toEqual([boom])
    expect(watcher.wrap.mock.calls.map(([name]) => name)).toEqual([
      'greet',
      ...Array(11).fill('cart/fragile'),
    ])
    expect(watcher.onError).toHaveBeenLastCalledWith(error, 'cart/fragile', false)
    expect(watcher.onGiveUp.mock.calls).toEqual([['cart/fragile']])
    expect(log.mock.calls).toEqual([
      ['Epic "cart/fragile" keeps failing, and will not be restarted.'],
    ])
  })

  test("takes nothing from the app's onError, and is told that there is one", () => {
    const [onError, watcher] = [vi.fn(), { onError: vi.fn(() => true) }]
    watch(
      createRootEpic({ cart: createRootEpic({ fragile }) }, { onError, onGiveUp() {} }),
      watcher,
    )

    expect(watcher.onError).toHaveBeenLastCalledWith(error, 'cart/fragile', true)
    expect(onError).toHaveBeenCalledTimes(11)
  })
})

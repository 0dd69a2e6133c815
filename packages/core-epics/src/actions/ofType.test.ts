import { ofType as stockOfType } from 'redux-observable'
import { of, Subject, toArray } from 'rxjs'
import { expect, test, vi } from 'vitest'
import { createRootEpic, ofType } from '../index.ts'

function kept(operator, ...actions) {
  let result
  of(...actions)
    .pipe(operator, toArray())
    .subscribe((all) => (result = all))
  return result
}

test("it keeps what redux-observable's keeps", () => {
  const actions = ['a', 'b', 'A', 'constructor', 'a', 'c'].map((type) => ({ type }))

  expect(kept(ofType('a', 'c', 'a'), ...actions)).toEqual([actions[0], actions[4], actions[5]])
  expect(kept(ofType('a', 'c'), ...actions)).toEqual(kept(stockOfType('a', 'c'), ...actions))
})

test('a type may be a symbol or a number, as Redux 4 allows', () => {
  const actions = [{ type: Symbol('a') }, { type: Symbol('a') }, { type: 0 }, { type: '0' }]

  expect(kept(ofType(actions[0].type, 0), ...actions)).toEqual([actions[0], actions[2]])
})

test('a missing type is warned of, and matches nothing', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})

  expect(kept(ofType(undefined, 'a'), {}, { type: 'a' })).toEqual([{ type: 'a' }])
  expect(kept(ofType(), { type: 'a' })).toEqual([])
  expect(warn).toHaveBeenCalledTimes(2)
  warn.mockRestore()
})

test('under the root epic, nested or not, one look at an unwanted action serves all epics', () => {
  function looksWith(length) {
    const epic = (action$) => action$.pipe(ofType('wanted'))
    const type = vi.fn(() => 'unwanted')
    const action$ = new Subject()
    createRootEpic(Array.from({ length }, () => createRootEpic(epic, epic)))(action$).subscribe()
    action$.next(Object.defineProperty({}, 'type', { get: type }))
    return type.mock.calls.length
  }

  expect(looksWith(100)).toBe(looksWith(1))
})

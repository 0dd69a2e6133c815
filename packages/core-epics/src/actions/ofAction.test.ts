import { simulate } from '@epickit/testing'
import { createAction } from '@reduxjs/toolkit'
import fc from 'fast-check'
import { combineEpics, ofType } from 'redux-observable'
import { filter, map, mergeMap, of, share, switchMap, take, takeUntil, toArray } from 'rxjs'
import { expect, test } from 'vitest'
import { createRootEpic, ofAction } from '../index.ts'

const creators = ['a', 'b', 'c', '__proto__'].map((type) => createAction(type))
const [a, b, c] = creators

test('on any stream it is a filter', () => {
  let kept
  of(a(), null, 'a', b(), c(), a)
    .pipe(ofAction(a, b, a), toArray())
    .subscribe((all) => (kept = all))

  expect(kept).toEqual([a(), b()])
})

test('it refuses what is not an action creator', () => {
  expect(() => ofAction(7)).toThrow("ofAction's arguments must be action types")
})

test('under the root epic, an action is not even looked at by the epics that do not want it', () => {
  function looksWith(epicCount) {
    let looks = 0
    const unwanted = {
      get type() {
        looks++
        return 'unwanted'
      },
    }
    const epics = Array.from({ length: epicCount }, (_, index) => [
      index,
      (action$) =>
        action$.pipe(
          ofAction(a),
          map(() => b()),
        ),
    ])
    simulate({
      epic: createRootEpic(Object.fromEntries(epics)),
      reducer: () => null,
      input: [[0, unwanted]],
    })
    return looks
  }

  expect(looksWith(100)).toBe(looksWith(1))
})

test('under the root epic it delivers what filter does, while subscriptions open and close', () => {
  const listener = fc.record({
    wanted: fc.array(fc.constantFrom(...creators), { minLength: 1, maxLength: 3 }),
    plain: fc.boolean(),
  })
  const program = fc.record({
    outer: listener,
    inner: listener,
    stop: listener,
    flatten: fc.constantFrom(mergeMap, switchMap),
    count: fc.integer({ min: 1, max: 3 }),
    emits: fc.option(fc.constantFrom(...creators)),
  })

  function deliveries(programs, input, keep, combine = createRootEpic) {
    const log = []
    const epics = programs.map(
      ({ outer, inner, stop, flatten, count, emits }, index) =>
        (action$) => {
          const listen = ({ wanted, plain }, role) =>
            action$.pipe(
              plain ? ofType(...wanted.map(({ type }) => type)) : keep(...wanted),
              filter(({ type }) => log.push(`${index} ${role} ${type}`)),
            )
          return listen(outer, 'outer').pipe(
            flatten(() =>
              listen(inner, 'inner').pipe(take(count), takeUntil(listen(stop, 'stop'))),
            ),
            take(6),
            map(() => emits?.() ?? { type: 'other' }),
          )
        },
    )
    const run = simulate({
      epic: combine({ ...epics }),
      reducer: () => null,
      input: input.map((create) => [0, create()]),
    })
    return [log, run.actions]
  }

  const byFilter = (...wanted) => filter((action) => wanted.some(({ match }) => match(action)))
  const onOneSubject = (epics) => (action$) =>
    combineEpics(...Object.values(epics))(action$.pipe(share()))
  const property = fc.property(
    fc.array(program, { minLength: 1, maxLength: 5 }),
    fc.array(fc.constantFrom(...creators), { minLength: 3, maxLength: 15 }),
    (programs, input) => {
      const indexed = deliveries(programs, input, ofAction)

      expect(indexed).toEqual(deliveries(programs, input, byFilter))
      expect(indexed).toEqual(deliveries(programs, input, byFilter, onOneSubject))
    },
  )
  fc.assert(property, { seed: 5, numRuns: 300 })
})

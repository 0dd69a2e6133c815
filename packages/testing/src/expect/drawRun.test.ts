import { ofType } from 'redux-observable'
import { EMPTY } from 'rxjs'
import { catchError, map, switchMap } from 'rxjs/operators'
import { expect, test } from 'vitest'
import { ping, pong, reducer, text } from '../../test/fixtures.ts'
import { drawRun, simulate } from '../index.ts'

test('it draws actions as marbles, and requests as bars with their endings', () => {
  const run = simulate({
    epic: (action$, _state$, { api }) =>
      action$.pipe(
        ofType('ping'),
        switchMap(({ payload }) => api(payload).pipe(catchError(() => EMPTY))),
        map(() => pong()),
      ),
    reducer,
    dependencies: ({ cold }) => ({ api: (marbles) => cold(marbles) }),
    input: [
      [0, ping('-')],
      [0, ping('50ms (r|)')],
      [100, ping('9ms #')],
      [200, ping('-')],
    ],
  })

  expect(drawRun(run)).toBe(
    text(`
    ms                  0   50  100  109  200
    > ping              oo------o---------o----
      api("-")          [x
      api("50ms (r|)")  [===]
      api("9ms #")              [====#
      api("-")                            [====
    < pong              ----o------------------
  `),
  )
})

test('over a hundred actions at one moment are drawn as their number', () => {
  const drawn = (count) =>
    drawRun(simulate({ epic: () => EMPTY, reducer, input: Array(count).fill([0, ping()]) }))

  expect(drawn(100)).toContain(`> ping  ${'o'.repeat(100)}-`)
  expect(drawn(101)).toContain('> ping  o*101-')
})

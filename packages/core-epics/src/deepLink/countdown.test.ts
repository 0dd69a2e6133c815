import { simulate } from '@epickit/testing'
import { catchError, map, of, startWith } from 'rxjs'
import { expect, test } from 'vitest'
import { ofType } from '../index.ts'
import { countdown } from './countdown.ts'

test('only the time between pauses counts', () => {
  const { actions } = simulate({
    epic: (action$) =>
      countdown(
        1000,
        action$.pipe(
          ofType('paused', 'resumed'),
          map(({ type }) => type === 'paused'),
          startWith(false),
        ),
      ).pipe(catchError(() => of({ type: 'timedOut' }))),
    reducer: () => null,
    input: [300, 500, 800, 1000].map((at, index) => [
      at,
      { type: index % 2 ? 'resumed' : 'paused' },
    ]),
  })

  expect(actions.at(-1)).toMatchObject({ at: 1400, action: { type: 'timedOut' } })
})

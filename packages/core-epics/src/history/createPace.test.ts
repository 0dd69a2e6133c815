import { simulate } from '@epickit/testing'
import { map } from 'rxjs'
import { expect, test } from 'vitest'
import { ofType } from '../index.ts'
import { createPace } from './createPace.ts'

test('writes are free again once the burst is 30 seconds old', () => {
  const pace = createPace()
  const times = [...Array(20).fill(0), 29_999, 30_000]
  const { state } = simulate({
    epic: (action$) =>
      action$.pipe(
        ofType('written'),
        map(() => ({ type: 'rested', ms: pace() })),
      ),
    reducer: (all = [], { type, ms }: any) => (type === 'rested' ? [...all, ms] : all),
    input: times.map((at) => [at, { type: 'written' }]),
  })

  expect(state.slice(18)).toEqual([0, 750, 750, 0])
})

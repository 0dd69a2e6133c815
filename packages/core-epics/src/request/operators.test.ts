import '@epickit/testing/vitest'
import { simulate } from '@epickit/testing'
import { catchError, defer, EMPTY, map, NEVER, of, TimeoutError } from 'rxjs'
import { describe, expect, test } from 'vitest'
import { httpError, inTurn, requests, starts } from '../../test/fixtures.ts'
import { deadline, retryWithBackoff } from '../index.ts'

const value = { type: 'value' }
const caught = (error) => ({ type: 'caught', error })

const pipeThrough = (operator, marbles, error?) =>
  simulate({
    epic: (_action$, _state$, { api }: any) =>
      api().pipe(
        operator,
        map(() => value),
        catchError((thrown) => of(caught(thrown))),
      ),
    reducer: () => null,
    dependencies: ({ cold }) => ({ api: () => cold(marbles, undefined, error) }),
  })

describe('deadline', () => {
  test.each([100, new Date(100)])('of %o errors however many values came', (limit) => {
    const run = pipeThrough(deadline(limit), 'a 59ms a 59ms |')

    expect(run).toEmitActions([
      [0, value],
      [60, value],
      [100, caught(expect.any(TimeoutError))],
    ])
    expect(run.actions[2].action.error).toMatchObject({
      kind: 'timeout',
      message: 'Timed out after 100 ms.',
    })
    expect(requests(run)).toEqual([[0, 100, 'cancelled']])
  })

  test.each([50, 100])(
    'lets a source through that completes at %i ms, and leaves no timer',
    (ms) => {
      const run = pipeThrough(deadline(100), `${ms}ms (a|)`)

      expect(run).toEmitActions([[ms, value]])
      expect(run.endedAt).toBe(ms)
    },
  )

  test.each([
    [-5, 0],
    [2 ** 33, 2 ** 33],
  ])('at the date %i errors at %i', (date, at) => {
    const run = simulate({
      epic: () =>
        NEVER.pipe(
          deadline(new Date(date + 7000)),
          catchError(() => of(value)),
        ),
      reducer: () => null,
      startDate: 7000,
    })

    expect(run).toEmitActions([[at, value]])
  })

  test.each([-1, NaN, 2 ** 31, new Date(NaN)])('refuses %o', (limit) => {
    expect(() => deadline(limit)).toThrow(/^deadline must be (from 0|a valid date)/)
  })
})

describe('retryWithBackoff', () => {
  test('backs off, then passes the last error on as it is', () => {
    const error = httpError(503)
    const run = pipeThrough(retryWithBackoff({ random: () => 0 }), '10ms #', error)

    expect(starts(run)).toEqual([0, 510, 1520])
    expect(run.actions[0].action.error).toBe(error)
  })

  test('jitters by default', () => {
    const [, second] = starts(pipeThrough(retryWithBackoff(), '#', httpError(503)))

    expect(second).toBeGreaterThanOrEqual(500)
    expect(second).toBeLessThan(1000)
  })

  test('does not retry what cannot succeed', () => {
    expect(starts(pipeThrough(retryWithBackoff(), '#', httpError(404)))).toEqual([0])
  })

  test('with resetOnSuccess, a value starts the count and the backoff afresh', () => {
    const policy = { count: 2, random: () => 1 }
    const marbles = inTurn('#', '#', '(a#)', '(a#)', '#')
    const connect = (options) =>
      simulate({
        epic: (_action$, _state$, { api }: any) =>
          defer<any>(() => api()).pipe(
            retryWithBackoff(options),
            map(() => value),
            catchError(() => EMPTY),
          ),
        reducer: () => null,
        dependencies: ({ cold }) => ({ api: () => cold(marbles(), undefined, httpError(503)) }),
      })

    expect(starts(connect({ ...policy, resetOnSuccess: true }))).toEqual([
      0, 1000, 3000, 4000, 5000, 7000,
    ])
    expect(starts(pipeThrough(retryWithBackoff(policy), '(a#)', httpError(503)))).toEqual([
      0, 1000, 3000,
    ])
  })

  test('refuses a bad policy', () => {
    expect(() => retryWithBackoff({ resetOnSuccess: 'yes' })).toThrow('resetOnSuccess must be')
    expect(() => retryWithBackoff({ baseMs: -1 })).toThrow('retry.baseMs must be')
    expect(() => retryWithBackoff({ random: 0.5 })).toThrow('random must be')
  })
})

test('retryWithBackoff refuses a `when` that is no function, by name', () => {
  expect(() => retryWithBackoff({ when: 'http' as any })).toThrow(/^when must be a function/)
})

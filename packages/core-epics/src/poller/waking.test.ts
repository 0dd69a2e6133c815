import { asyncScheduler } from 'rxjs'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { httpError, starts } from '../../test/fixtures.ts'
import { makePoller, runPoller } from '../../test/pollerFixture.ts'

const start = [[0, makePoller().actions.started('a')]]
const HOUR_MS = 3_600_000

describe('a poll in backoff', () => {
  const failing = (online$, more = {}) =>
    starts(runPoller(start, { replies: ['#'], signals: { online$ }, untilMs: 20_000, ...more }))

  test.each([
    ['after a pause', '16s f 999ms t', {}],
    ['with no pause', '16s f 999ms t', { pauseWhenOffline: false }],
    ['on a page that never heard that it was offline', '17s t', {}],
  ])('tries again when the network returns, %s', (_how, online$, options) => {
    expect(failing(online$, { options })).toEqual([0, 1000, 3000, 7000, 15_000, 17_000])
  })

  test('still waits out a Retry-After, and no longer', () => {
    const error = httpError(503, { retryAfterMs: 5000 })

    expect(failing('1s f 999ms t', { error, options: { retry: { baseMs: 30_000 } } })).toEqual([
      0, 5000,
    ])
  })

  test.each([HOUR_MS, 2 ** 32])('waits the %i ms that it is asked to', (retryAfterMs) => {
    const error = httpError(429, { retryAfterMs })

    expect(failing('-', { error, untilMs: retryAfterMs })).toEqual([0, retryAfterMs])
  })
})

describe('a five-minute poll, when the wall clock jumps after a second', () => {
  function afterJump(jumpMs, signals = {}) {
    const now = vi
      .spyOn(asyncScheduler, 'now')
      .mockImplementation(() => Date.now() + (Date.now() >= 1000 ? jumpMs : 0))
    onTestFinished(() => now.mockRestore())
    const options = { intervalMs: 300_000 }
    return starts(runPoller(start, { options, replies: ['r'], signals, untilMs: 300_000 }))
  }

  test('fetches as soon as the page stirs after a sleep', () => {
    expect(afterJump(8 * HOUR_MS, { visible$: '1s t' })).toEqual([0, 1000])
  })

  test('fetches within five seconds if it does not', () => {
    expect(afterJump(8 * HOUR_MS)).toEqual([0, 5000])
  })

  test('counts a short sleep towards its rest', () => {
    expect(afterJump(100_000, { visible$: '1s t' })).toEqual([0, 200_000])
  })

  test('is not held up by a clock that is put back', () => {
    expect(afterJump(-HOUR_MS)).toEqual([0, 300_000])
  })
})

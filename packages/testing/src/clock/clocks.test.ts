/* eslint-disable @typescript-eslint/unbound-method -- A formatter binds its own `format`. */
import { defer, EMPTY, timer } from 'rxjs'
import { delay, ignoreElements, map } from 'rxjs/operators'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { failureOf, pong, reducer } from '../../test/fixtures.ts'
import { simulate } from '../index.ts'

const startDate = Date.UTC(2020, 5, 1)
const runOf = (epic, more?) => simulate({ epic, reducer, startDate, ...more })
const doing = (work, more?) => runOf(() => defer(() => (work(), EMPTY)), more)
const at1500 = (read) =>
  runOf(() => timer(1500).pipe(map(() => pong(read())))).actions[0].action.payload

/** Each old runner lacks some of these globals. */
const testIf = (isPresent) => (isPresent ? test : test.skip)

afterEach(() => void vi.useRealTimers())

describe('Intl.DateTimeFormat', () => {
  const yearly = () => new Intl.DateTimeFormat('en', { year: 'numeric', timeZone: 'UTC' })
  const early = yearly()

  test.each([
    ['format', () => yearly().format()],
    ['format of undefined', () => yearly().format(undefined)],
    ['formatToParts', () => yearly().formatToParts()[0].value],
    ['a formatter made before the run', () => early.format()],
    ['its parts', () => early.formatToParts()[0].value],
    ['a detached format', ({ format } = early) => format()],
  ])("tells the run's date through %s", (_how, read) => {
    expect(at1500(read)).toBe('2020')
  })

  test('formats a date that it is given, 0 too, and keeps one `format`', () => {
    const read = () => [
      [0].map(early.format),
      early.formatToParts(0)[0].value,
      early.format === early.format,
    ]

    expect(at1500(read)).toEqual([['1970'], '1970', true])
  })

  test('tells the real date after the run, through a `format` that the run took too', () => {
    const year = String(new Date().getUTCFullYear())

    expect([at1500(() => early.format)(), early.format()]).toEqual([year, year])
  })

  test("tells the run's date under fake timers", () => {
    vi.useFakeTimers()

    expect(at1500(() => [early.format(), yearly().format()])).toEqual(['2020', '2020'])
  })
})

testIf(globalThis.performance)('performance counts from startDate', () => {
  expect(at1500(() => [performance.timeOrigin, performance.now()])).toEqual([startDate, 1500])
})

testIf(globalThis.performance?.measure)('marks and measures are on the virtual clock', () => {
  const measures = []
  doing(() => {
    setTimeout(() => performance.mark('a'), 100)
    setTimeout(() => performance.mark('b', { detail: 1 }), 150)
    setTimeout(() => {
      performance.mark('given', { startTime: 7 })
      for (const args of [[], ['a'], ['a', 'b'], [{ start: 'given' }], [{ start: 5, duration: 1 }]])
        measures.push(performance.measure('m', ...args))
    }, 400)
  })
  performance.clearMarks()
  performance.clearMeasures()

  expect(measures.map(({ startTime, duration }) => [startTime, duration])).toEqual([
    [0, 400],
    [100, 300],
    [100, 50],
    [7, 393],
    [5, 1],
  ])
})

testIf(globalThis.performance?.mark)('a mock of `mark` is called as the app called it', () => {
  const mark = vi.spyOn(performance, 'mark').mockImplementation(() => {})
  doing(() => performance.mark('a'))
  const calls = [...mark.mock.calls]
  mark.mockRestore()

  expect(calls).toEqual([['a']])
})

testIf(globalThis.Event)('an event keeps the time of its dispatch', () => {
  const [target, event] = [new EventTarget(), new Event('early')]
  const real = event.timeStamp
  const run = runOf(() =>
    timer(20).pipe(
      map(() => new Event('tick')),
      map((tick) => (target.dispatchEvent(tick), tick)),
      delay(30),
      map((tick) => pong([tick.timeStamp, new Event('new').timeStamp])),
    ),
  )

  expect([run.actions[0].action.payload, event.timeStamp]).toEqual([[20, 50], real])
})

testIf(globalThis.File)('a new file was last modified now', () => {
  const read = () => {
    const file = new File(['a'], 'a.txt', { type: 'text/plain' })
    const dated = new File([], 'b.txt', { lastModified: 0 })
    return [
      file.lastModified,
      file.type,
      file instanceof File,
      file.constructor === File,
      dated.lastModified,
    ]
  }

  expect(at1500(read)).toEqual([startDate + 1500, 'text/plain', true, true, 0])
})

test("the process's clocks start with the run", () => {
  const read = () => [
    process.uptime(),
    process.hrtime(),
    process.hrtime([0, 600_000_000]),
    Number(process.hrtime.bigint()),
  ]

  expect(at1500(read)).toEqual([1.5, [1, 500_000_000], [0, 900_000_000], 1.5e9])
})

describe('a timer', () => {
  test.each([
    [10.9, 10.9],
    ['20', 20],
    [0.2, 1],
    [-5, 0],
    [NaN, 0],
    [Infinity, 0],
    [2 ** 32 + 7, 7],
  ])('of %s ms fires at %d', (given, at) => {
    expect(doing(() => setTimeout(() => {}, given)).endedAt).toBe(at)
  })

  test('keeps its fraction through a backoff, as on a TestScheduler', () => {
    const run = runOf(() => timer(187.5).pipe(delay(281.25), map(pong)))

    expect(run.actions[0].at).toBe(468.75)
  })

  test('that waits out the last fraction of a deadline ends', () => {
    const deadline = startDate + 10.001
    const wait = () => Date.now() < deadline && setTimeout(wait, deadline - Date.now())

    expect(doing(wait).endedAt).toBeCloseTo(11)
  })

  test('is cleared by its id as text', () => {
    expect(doing(() => clearTimeout(String(Number(setTimeout(() => {}, 5))))).endedAt).toBe(0)
  })

  test("calls back with its arguments, and the platform's `this`", () => {
    let handle, call
    doing(() => {
      handle = setTimeout(
        function (...args) {
          call = [this, args]
        },
        1,
        'a',
        'b',
      )
    })

    expect(call[0]).toBe(typeof handle === 'number' ? globalThis : handle)
    expect(call[1]).toEqual(['a', 'b'])
  })
})

test('the date is in whole milliseconds, and frames keep their beat, after an input at a fraction', () => {
  const seen = []
  const epic = (action$) =>
    action$.pipe(
      map(() => (seen.push(Date.now()), requestAnimationFrame((at) => seen.push(at)))),
      ignoreElements(),
    )
  runOf(epic, { input: [[2.5, pong()]] })

  expect(seen).toEqual([startDate + 2, 16])
})

testIf(globalThis.AbortSignal).each([-1, NaN, Infinity, undefined])(
  'AbortSignal.timeout refuses %s',
  (given) => {
    expect(failureOf(() => doing(() => AbortSignal.timeout(given))).cause.name).toBe('TypeError')
  },
)

import '@epickit/testing/vitest'
import { createAction } from '@reduxjs/toolkit'
import { BehaviorSubject, of } from 'rxjs'
import { describe, expect, test } from 'vitest'
import { httpError, loggedOut, requests, starts } from '../../test/fixtures.ts'
import { makePoller, runPoller } from '../../test/pollerFixture.ts'

const { actions } = makePoller()
const { started, stopped, cleared } = actions
const byKey = { getKey: (arg) => arg }
const refreshed = createAction('refreshed')

const selectPoll = (state) => makePoller().selectors.selectPoll(state)
const selectStatus = (state) => selectPoll(state).status

describe('polling', () => {
  test('fetches at once, and again an interval after each answer', () => {
    const run = runPoller([[0, started('a')]], { untilMs: 1500 })

    expect(run).toEmitActions([
      [100, actions.answered({ key: 'poll', arg: 'a', value: 1 })],
      [1200, actions.answered({ key: 'poll', arg: 'a', value: 2 })],
    ])
    expect(run).toHaveStates(selectStatus, [
      [0, 'idle'],
      [0, 'polling'],
    ])
    expect(run.pendingTimers).toEqual([{ dueAt: 2200 }])
  })

  test('gets through to a server slower than the interval, one request at a time', () => {
    const run = runPoller([[0, started('a')]], { replies: ['3s r'], untilMs: 7000 })

    expect(requests(run)).toEqual([
      [0, 3000, 'answered'],
      [4000, 7000, 'answered'],
    ])
  })

  test('needs no signals if it never pauses', () => {
    const options = { pauseWhenHidden: false, pauseWhenOffline: false }

    expect(starts(runPoller([[0, started('a')]], { options, untilMs: 1100 }))).toEqual([0, 1100])
  })

  test('takes its interval from the last value', () => {
    const run = runPoller([[0, started('a')]], {
      options: { intervalMs: (last) => last * 1000 },
      untilMs: 4000,
    })

    expect(starts(run)).toEqual([0, 1100, 3200])
  })

  test.each([
    [{ intervalMs: () => NaN }, 'intervalMs must be'],
    [
      {
        until: () => {
          throw new Error('boom')
        },
      },
      'boom',
    ],
  ])('fails, and can start again, if a callback misbehaves', (options, message) => {
    const run = runPoller(
      [
        [0, started('a')],
        [500, started('a')],
      ],
      { options },
    )

    expect(run.poll()).toMatchObject({
      status: 'failed',
      error: { message: expect.stringContaining(message) },
    })
    expect(starts(run)).toEqual([0, 500])
  })

  test('leaves the state as it was for an equal answer, and the data for one that ends an error', () => {
    const run = runPoller([[0, started('a')]], {
      replies: ['r', 'r', '#', 'r'],
      value: () => ({ left: [1] }),
      untilMs: 3000,
    })

    expect(starts(run)).toEqual([0, 1000, 2000, 3000])
    expect(run.stateAt(1000).poll).toBe(run.stateAt(0).poll)
    expect(run.poll().status).toBe('polling')
    expect(run.poll().data).toBe(selectPoll(run.stateAt(0)).data)
  })

  test('goes on from a preloaded state', () => {
    const saved = runPoller([[0, started('a')]], { untilMs: 500 }).state
    const run = runPoller([], { preloadedState: JSON.parse(JSON.stringify(saved)), untilMs: 0 })

    expect(run.callsTo('api')).toMatchObject([{ args: ['a'], startedAt: 0 }])
  })
})

describe('starting again', () => {
  test('cancels the request and the timer', () => {
    const run = runPoller(
      [
        [0, started('a')],
        [50, started('a')],
        [500, started('a')],
      ],
      { untilMs: 1599 },
    )

    expect(requests(run)).toEqual([
      [0, 50, 'cancelled'],
      [50, 150, 'answered'],
      [500, 600, 'answered'],
    ])
  })

  test('keeps the data for an equal arg, and drops it for another', () => {
    const run = runPoller(
      [
        [0, started({ id: 1 })],
        [200, started({ id: 1 })],
        [400, started({ id: 2 })],
      ],
      { untilMs: 500 },
    )

    expect(run).toHaveStates(
      (state) => selectPoll(state).data,
      [
        [0, undefined],
        [100, 1],
        [300, 2],
        [400, undefined],
        [500, 3],
      ],
    )
  })

  test('leaves other keys alone', () => {
    const run = runPoller(
      [
        [0, started('a')],
        [10, started('b')],
        [50, started('a')],
      ],
      { options: byKey, untilMs: 200 },
    )

    expect(requests(run)).toEqual([
      [0, 50, 'cancelled'],
      [10, 110, 'answered'],
      [50, 150, 'answered'],
    ])
  })

  test('restartOn restarts the live polls only, each with its arg', () => {
    const run = runPoller(
      [
        [0, started('a')],
        [0, started('b')],
        [0, started('c')],
        [200, stopped('b')],
        [500, refreshed()],
      ],
      {
        options: { ...byKey, restartOn: refreshed },
        untilMs: 500,
      },
    )

    expect(run.callsTo('api').slice(3)).toMatchObject([
      { args: ['a'], startedAt: 500 },
      { args: ['c'], startedAt: 500 },
    ])
    expect(run.poll('a')).toEqual({ status: 'polling', data: 1 })
  })

  test('the reducer drops reports on an earlier arg, or on a stopped poll', () => {
    const { reducer } = makePoller()
    const live = reducer(undefined, started('b'))
    const ended = reducer(live, stopped())

    expect(reducer(live, actions.answered({ key: 'poll', arg: 'a', value: 1 }))).toEqual(live)
    expect(reducer(ended, actions.answered({ key: 'poll', arg: 'b', value: 1 }))).toBe(ended)
  })
})

describe('stopping', () => {
  test('sends nothing more, keeps the data, and lets a later start work', () => {
    const run = runPoller([
      [0, started('a')],
      [1150, stopped()],
      [9000, started('a')],
      [9500, stopped()],
    ])

    expect(requests(run)).toEqual([
      [0, 100, 'answered'],
      [1100, 1150, 'cancelled'],
      [9000, 9100, 'answered'],
    ])
    expect(selectPoll(run.stateAt(8999))).toEqual({ status: 'stopped', data: 1 })
  })

  test.each([
    [stopped(), 'stopped'],
    [stopped(null), 'stopped'],
    [cleared(null), 'idle'],
    [cleared(), 'idle'],
    [loggedOut(), 'idle'],
  ])('%o ends every poll', (action, status) => {
    const run = runPoller(
      [
        [0, started('a')],
        [0, started('b')],
        [500, action],
      ],
      { options: { ...byKey, resetOn: loggedOut } },
    )

    expect([run.poll('a').status, run.poll('b').status, run.endedAt]).toEqual([status, status, 500])
  })

  test.each(['', '__proto__', 'constructor', 'undefined', 0])(
    '%j is a key like any other',
    (key) => {
      const run = runPoller(
        [
          [0, started(key)],
          [0, started('other')],
          [200, stopped(key)],
          [300, cleared(key)],
          [400, stopped(key)],
        ],
        { options: byKey, untilMs: 1200 },
      )

      expect(run.poll(key, run.stateAt(200))).toEqual({ status: 'stopped', data: 1 })
      expect(run.poll(undefined, run.stateAt(200))).toEqual({ status: 'idle' })
      expect(run.poll('other')).toEqual({ status: 'polling', data: 3 })
      expect(Object.keys(run.state.poll)).toHaveLength(1)
    },
  )

  test('without getKey, any key means the one poll', () => {
    expect(
      runPoller([
        [0, started('a')],
        [200, stopped('a')],
      ]).poll('b').status,
    ).toBe('stopped')
  })
})

describe('ending', () => {
  test('the value that meets until is stored, and the poll is done for good', () => {
    const run = runPoller(
      [
        [0, started('a')],
        [5000, stopped()],
      ],
      { options: { until: (n) => n === 2 }, replies: ['#', 'r'] },
    )

    expect(run.poll()).toEqual({ status: 'done', data: 2 })
    expect(starts(run)).toEqual([0, 1000])
  })

  test('past the deadline it has failed, however many answers came', () => {
    const run = runPoller(
      [
        [0, started('a')],
        [500, started('a')],
      ],
      { options: { deadlineMs: 2500 } },
    )

    expect(run.poll()).toEqual({
      status: 'failed',
      data: 4,
      error: { kind: 'timeout', message: 'Timed out after 2500 ms.' },
    })
    expect(run.endedAt).toBe(3000)
  })

  test('a poll that is done leaves no deadline ticking', () => {
    expect(
      runPoller([[0, started('a')]], { options: { deadlineMs: 2500, until: () => true } }).endedAt,
    ).toBe(100)
  })
})

describe('failures', () => {
  test('keep the data and back off, and a success clears the error and the count', () => {
    const run = runPoller([[0, started('a')]], {
      replies: ['r', '#', '#', '#', 'r', '#', 'r'],
      untilMs: 10_000,
    })

    expect(starts(run)).toEqual([0, 1000, 2000, 4000, 8000, 9000, 10_000])
    expect(selectPoll(run.stateAt(4000))).toMatchObject({
      status: 'retrying',
      data: 1,
      error: { status: 503 },
    })
    expect(selectPoll(run.stateAt(8000))).toEqual({ status: 'polling', data: 5 })
  })

  test('are retried without limit, at most 30 s apart', () => {
    const run = runPoller([[0, started('a')]], { replies: ['#'], untilMs: 121_000 })

    expect(starts(run).slice(-3)).toEqual([61_000, 91_000, 121_000])
  })

  test('that cannot be retried end the poll', () => {
    const run = runPoller([[0, started('a')]], { replies: ['r', '#'], error: httpError(404) })

    expect(run.poll()).toMatchObject({ status: 'failed', data: 1, error: { status: 404 } })
  })
})

describe.each([
  ['visible$', 'pauseWhenHidden'],
  ['online$', 'pauseWhenOffline'],
])('while %s is false', (signal, option) => {
  const away = (marbles, more = {}) =>
    runPoller([[0, started('a')]], { signals: { [signal]: marbles }, untilMs: 5500, ...more })

  test('nothing is sent, and an overdue fetch goes out on return', () => {
    const run = away('500ms f 4499ms t')

    expect(starts(run)).toEqual([0, 5000])
    expect(run).toHaveStates(selectStatus, [
      [0, 'idle'],
      [0, 'polling'],
      [500, 'paused'],
      [5000, 'polling'],
    ])
  })

  test('a short absence leaves the next fetch when it was due', () => {
    expect(starts(away('500ms f 99ms t', { untilMs: 1100 }))).toEqual([0, 1100])
  })

  test('a request under way still lands, and the poll stays paused', () => {
    expect(away('50ms f').poll()).toEqual({ status: 'paused', data: 1 })
  })

  test('retries wait too', () => {
    const run = away('500ms f 4499ms t', { replies: ['#', '100ms r'] })

    expect(starts(run)).toEqual([0, 5000])
    expect(selectStatus(run.stateAt(5000))).toBe('retrying')
  })

  test.each([new BehaviorSubject(false), of(false), 'f'])('a poll starts paused', (source) => {
    const run = runPoller(
      [
        [10, started('a')],
        [20, started('a')],
      ],
      { signals: { [signal]: source } },
    )

    expect([starts(run), run.poll().status]).toEqual([[], 'paused'])
  })

  test('a poll that was saved paused resumes on a page that is not', () => {
    const run = runPoller([], { preloadedState: away('500ms f').state, untilMs: 0 })

    expect(run.poll().status).toBe('polling')
  })

  test(`${option}: false polls on`, () => {
    expect(starts(away('f', { options: { [option]: false }, untilMs: 1100 }))).toEqual([0, 1100])
  })

  test('a signal that repeats itself announces nothing', () => {
    expect(
      away('t-t-f-f').actions.filter(({ action }) => /paused|resumed/.test(action.type)),
    ).toHaveLength(1)
  })
})

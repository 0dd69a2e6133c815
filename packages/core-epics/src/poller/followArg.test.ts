import { expect, test } from 'vitest'
import { loggedOut, requests, starts } from '../../test/fixtures.ts'
import { makePoller, runPoller } from '../../test/pollerFixture.ts'
import { restored, wiped, withRestore } from '../../test/withRestore.ts'

const { actions, reducer } = makePoller({ getKey: ({ id }) => id })
const shown = (id) => ({ type: 'shown', id })
const id = (state = null, action) => (action.type === 'shown' ? action.id : state)

/** The selector makes a new object each time, as selectors do. */
const watch = (input, { options, ...more }: any = {}) =>
  runPoller(input, {
    options: {
      selectArg: (state) => (state.id === null ? null : { id: state.id }),
      getKey: (arg) => arg.id,
      ...options,
    },
    toRoot: (reducers) => withRestore({ ...reducers, id }),
    untilMs: 3000,
    ...more,
  })
const asked = (run) => run.callsTo('api').map(({ startedAt, args }) => [startedAt, args[0].id])

test.each([{}, { getKey: undefined }])(
  'it polls while there is an arg, and restarts for another (%#)',
  (options) => {
    const run = watch(
      [
        [10, shown(0)],
        [500, shown(0)],
        [1150, shown('b')],
        [2000, shown(null)],
      ],
      { options },
    )

    expect(asked(run)).toEqual([
      [10, 0],
      [1110, 0],
      [1150, 'b'],
    ])
    expect(requests(run)[1]).toEqual([1110, 1150, 'cancelled'])
    expect([run.state.poll, run.pendingTimers]).toEqual([{}, []])
  },
)

test('it starts from a preloaded arg, and once if the poll was live too', () => {
  const poll = reducer(undefined, actions.started({ id: 'a' }))

  for (const preloadedState of [{ id: 'a' }, { id: 'a', poll }]) {
    expect(requests(watch([], { preloadedState, untilMs: 500 }))).toEqual([[0, 100, 'answered']])
  }
})

test('a poll that is stopped or done stays so, and started refreshes it', () => {
  const input = [
    [0, shown('a')],
    [500, actions.stopped()],
    [600, shown('a')],
    [2000, actions.started({ id: 'a' })],
  ]

  expect(starts(watch(input, { options: { until: (count) => count > 1 }, untilMs: 9000 }))).toEqual(
    [0, 2000],
  )
})

test('after a reset it begins again, but only if the arg is still there', () => {
  const after = (reset) =>
    starts(
      watch(
        [
          [0, shown('a')],
          [500, reset],
        ],
        { options: { resetOn: loggedOut }, untilMs: 1500 },
      ),
    )

  expect([after(loggedOut()), after(wiped())]).toEqual([[0, 500], [0]])
})

test('restored polls yield to the arg', () => {
  const poll = [
    actions.started({ id: 'a' }),
    actions.stopped(),
    actions.started({ id: 'old' }),
  ].reduce(reducer, undefined)
  const run = watch([
    [0, shown('a')],
    [500, restored({ poll })],
  ])

  expect(Object.keys(run.state.poll)).toEqual(['poll:a'])
  expect(asked(run).filter(([at]) => at > 500)).toEqual([
    [1600, 'a'],
    [2700, 'a'],
  ])
})

test.each(['failed', 'done', 'stopped'])('a preloaded poll that is %s is not revived', (status) => {
  const poll = { 'poll:a': { arg: { id: 'a' }, poll: { status } } }
  const run = watch([[500, shown('b')]], { preloadedState: { id: 'a', poll }, untilMs: 600 })

  expect(asked(run)).toEqual([[500, 'b']])
  expect(run.stateAt(499).poll).toEqual(poll)
})

test('a restart in the instant of a reset does not hide it, and on its own fetches once', () => {
  const options = { resetOn: loggedOut, restartOn: 'tick' }
  const input = [
    [0, shown('a')],
    [500, loggedOut()],
    [500, { type: 'tick' }],
    [900, { type: 'tick' }],
  ]

  expect(starts(watch(input, { options, untilMs: 1500 }))).toEqual([0, 500, 900])
})

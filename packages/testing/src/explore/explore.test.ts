import { ofType } from 'redux-observable'
import { EMPTY, of, timer } from 'rxjs'
import { debounceTime, map, mergeMap } from 'rxjs/operators'
import { expect, test } from 'vitest'
import { epic, failureOf, ping, pong, reducer, text } from '../../test/fixtures.ts'
import { explore, simulate } from '../index.ts'

const race = {
  epic: (action$, _state$, { api }) =>
    action$.pipe(
      ofType('ping'),
      mergeMap(({ payload }) => api(payload)),
      map((query) => pong(query)),
    ),
  reducer: (state = {}, { type, payload }) =>
    type.startsWith('@@') ? state : { ...state, [type]: payload },
  dependencies: ({ respond }) => ({ api: (query) => respond(query, { mayFail: false }) }),
  settled: (state) => state.ping === state.pong,
}
const exploreRace = (seed?) =>
  failureOf(() => explore({ ...race, actions: [ping('app'), ping('apple')], seed }))

test('a failure says what went wrong, and prints its own scenario', () => {
  const error = exploreRace(7)

  expect(error.message).toBe(
    text(`
    Schedule 7 of seed 7 failed, and shrinks to 2 actions.

    At 60000 ms, \`settled\` was false for the state { ping: "apple", pong: "app" }

    Last actions:
      0 ms  input  ping { payload: "app" }
      0 ms  input  ping { payload: "apple" }
      0 ms  epic   pong { payload: "apple" }
      1 ms  epic   pong { payload: "app" }

    To see it again:

    simulate({
      epic,
      reducer,
      dependencies,
      settled,
      input: [[0, { type: "ping", payload: "app" }], [0, { type: "ping", payload: "apple" }]],
      replies: [{ afterMs: 1 }, { afterMs: 0 }],
      untilMs: 60000,
      randomSeed: 0,
    })
  `),
  )
  expect(error.stack.split('\n').find((line) => line.startsWith('    at '))).toContain(
    'explore.test.ts',
  )
})

test('the printed scenario, pasted into a test, fails in the same way', () => {
  const error = exploreRace(3)
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- Running the printed text is the point.
  const pasted = new Function(
    'simulate',
    ...Object.keys(race),
    error.message.slice(error.message.indexOf('simulate({')),
  )

  expect(failureOf(() => pasted(simulate, ...Object.values(race))).message).toBe(
    error.cause.message,
  )
})

test('the seed that it reports repeats the search', () => {
  const first = exploreRace()

  expect(exploreRace(first.seed).message).toBe(first.message)
})

test.each([-1, 0, 1])(
  "it finds a bug that needs an action %i ms from the epic's own timer",
  (offset) => {
    const error = failureOf(() =>
      explore({
        epic: (action$) =>
          action$.pipe(
            ofType('ping'),
            debounceTime(737),
            map(() => pong()),
          ),
        reducer,
        actions: [ping()],
        settled(_state, { actions }) {
          const times = actions.filter(({ from }) => from === 'input').map(({ at }) => at)
          return !times.some((at, index) => at - times[index - 1] === 737 + offset)
        },
        seed: 1,
      }),
    )

    expect(error.input).toEqual([
      [0, ping()],
      [737 + offset, ping()],
    ])
  },
)

test('a failure that depends on Math.random replays too', () => {
  const subject = {
    epic: (action$) =>
      action$.pipe(
        ofType('ping'),
        mergeMap(() => (Math.random() < 0.05 ? of(pong()) : EMPTY)),
      ),
    reducer,
    invariant: (count) => count === 0,
  }
  const error = failureOf(() => explore({ ...subject, actions: [ping()], seed: 1 }))

  expect(() => simulate({ ...subject, ...error.replay })).toThrow(error.cause.message)
})

test('a leak fails with no invariant at all', () => {
  const leaky = (action$) => (action$.subscribe(), EMPTY)

  expect(
    failureOf(() => explore({ epic: leaky, reducer, actions: [ping()], seed: 1 })),
  ).toMatchObject({ input: [], cause: { kind: 'leak' } })
})

test('with untilMs, actions and replies leave time to settle', () => {
  const ends = []
  explore({
    ...race,
    actions: [ping()],
    untilMs: 600,
    runs: 200,
    seed: 1,
    settled: (_state, run) =>
      void ends.push(run.endedAt, ...run.calls.map(({ outcome }) => outcome)),
  })

  expect(new Set(ends)).toEqual(new Set([600, 'answered']))
})

test('a slow epic gets time to settle by default', () => {
  const slow = (action$) =>
    action$.pipe(
      ofType('ping'),
      mergeMap(() => timer(300_000)),
      map(() => pong()),
    )

  expect(
    explore({
      epic: slow,
      reducer,
      actions: [ping()],
      runs: 50,
      seed: 1,
      settled: (count, run) => run.actions.length === 2 * count,
    }).runs,
  ).toBe(50)
})

test('state that is kept between runs is named as the trouble', () => {
  let checks = 0

  expect(() =>
    explore({ epic, reducer, actions: [ping()], seed: 1, settled: () => ++checks !== 5 }),
  ).toThrow('Something is kept between runs')
})

test.each([
  [{ actions: [] }, 'actions must be a list'],
  [{ actions: [ping] }, 'actions[0] must be an action'],
  [{ runs: 0 }, 'runs must be'],
  [{ maxActions: -1 }, 'maxActions must be'],
  [{ seed: 'x' }, 'seed must be'],
  [{ reducer: undefined }, 'reducer must be'],
])('%o is refused by name', (bad, message) => {
  expect(() => explore({ epic, reducer, actions: [ping()], ...bad })).toThrow(message)
})

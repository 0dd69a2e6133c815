import '@epickit/testing/vitest'
import { simulate } from '@epickit/testing'
import { createAction } from '@reduxjs/toolkit'
import { combineEpics } from 'redux-observable'
import {
  delay,
  EMPTY,
  filter,
  finalize,
  ignoreElements,
  map,
  merge,
  NEVER,
  of,
  tap,
  throwError,
} from 'rxjs'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { createRootEpic, ofAction } from '../index.ts'

const [ping, pong, boom] = ['ping', 'pong', 'boom'].map((type) =>
  createAction<string | undefined>(type),
)
const answer =
  (reply = pong(), ms = 0) =>
  (action$) =>
    action$.pipe(
      ofAction(ping),
      ms ? delay(ms) : tap(),
      map(() => reply),
    )
const fragile = (action$) =>
  action$.pipe(
    ofAction(ping, boom),
    map((action) => {
      if (boom.match(action)) throw new Error('boom')
      return pong('fragile')
    }),
  )
const count = (state = 0) => state + 1
const ticks = (length) => Array.from({ length }, (_, ms) => [ms, { type: 'tick' }])

/** `outside` is what the app does to the root epic, as `[ms, change]` pairs. */
function runRoot(epics, input, outside = []) {
  const [onError, onGiveUp] = [vi.fn(), vi.fn()]
  const root = createRootEpic(epics, { onError, onGiveUp })
  const dependencies = () => {
    for (const [at, change] of outside) setTimeout(() => change(root), at)
  }
  return { run: simulate({ epic: root, reducer: count, dependencies, input }), onError, onGiveUp }
}

afterEach(() => void vi.restoreAllMocks())

describe('an error in one epic', () => {
  test('is reported, spares the work of the others, and the epic handles the next action', () => {
    const { run, onError } = runRoot({ fragile, slow: answer(pong('slow'), 100) }, [
      [0, ping()],
      [50, boom()],
      [50, ping()],
    ])

    expect(onError.mock.calls).toEqual([[new Error('boom'), 'fragile']])
    expect(run).toEmitActions([
      [0, pong('fragile')],
      [50, pong('fragile')],
      [100, pong('slow')],
      [150, pong('slow')],
    ])
  })

  test.each([
    [
      () => {
        throw new Error('at once')
      },
      'at once',
    ],
    [() => throwError(() => new Error('at once')), 'at once'],
    [() => undefined, 'Epic "bad" returned no stream'],
    [() => of(undefined), 'Epic "bad" emitted a non-action (undefined)'],
    [() => of(null), 'Epic "bad" emitted a non-action (null)'],
    [() => of('pong'), 'Epic "bad" emitted a non-action (string)'],
    [() => of(false), 'Epic "bad" emitted a non-action (boolean)'],
  ])('that comes at every start is given up after 10 restarts', (bad, message) => {
    const { run, onError, onGiveUp } = runRoot({ bad, good: answer() }, [
      ...ticks(20),
      [20, ping()],
    ])

    expect(onError).toHaveBeenCalledTimes(11)
    expect(onError.mock.lastCall[0].message).toContain(message)
    expect(onGiveUp.mock.calls).toEqual([['bad']])
    expect(run).toEmitActions([[20, pong()]])
  })

  test.each([
    [10, 0, 1],
    [11, 499, 0],
    [50, 500, 1],
  ])('%i times, %i ms apart, leaves %i answers', (times, gapMs, answers) => {
    const booms = Array.from({ length: times }, (_, index) => [index * gapMs, boom()])
    const { run } = runRoot({ fragile }, [...booms, [60_000, ping()]])

    expect(run.actions.filter(({ from }) => from === 'epic')).toHaveLength(answers)
  })

  test('goes to the console by default', () => {
    const log = vi.spyOn(console, 'error').mockImplementation(() => {})
    const action$ = of(...ticks(20).map(([, action]) => action))
    createRootEpic({ bad: () => throwError(() => 'cause') })(action$).subscribe()

    expect(log.mock.calls.slice(-2)).toEqual([
      ['Epic "bad" failed.', 'cause'],
      ['Epic "bad" keeps failing, and will not be restarted.'],
    ])
  })

  test('is survived even if onError throws', () => {
    const log = vi.spyOn(console, 'error').mockImplementation(() => {})
    const epic = createRootEpic(
      { fragile },
      {
        onError: () => {
          throw new Error('reporter')
        },
      },
    )
    const run = simulate({
      epic,
      reducer: count,
      input: [
        [0, boom()],
        [1, ping()],
      ],
    })

    expect(run).toEmitActions([[1, pong('fragile')]])
    expect(log.mock.calls).toEqual([
      ["The root epic's onError threw.", new Error('reporter'), new Error('boom'), 'fragile'],
    ])
  })

  test('in its teardown is reported, and its replacement runs', () => {
    const messy = () =>
      NEVER.pipe(
        finalize(() => {
          throw new Error('mess')
        }),
      )
    const { run, onError } = runRoot(
      { it: messy },
      [[20, ping()]],
      [[10, (root) => root.add('it', answer())]],
    )

    expect(onError.mock.calls).toMatchObject([[{ message: expect.stringContaining('mess') }, 'it']])
    expect(run).toEmitActions([[20, pong()]])
  })
})

describe('add', () => {
  test('replaces the epic of that name, and cancels its work', () => {
    const { run } = runRoot(
      { it: answer(pong('old'), 100), other: answer(pong('other'), 100) },
      [
        [0, ping()],
        [60, ping()],
      ],
      [[50, (root) => root.add('it', answer(pong('new')))]],
    )

    expect(run).toEmitActions([
      [60, pong('new')],
      [100, pong('other')],
      [160, pong('other')],
    ])
  })

  test('returns a function that removes that epic, and never its replacement', () => {
    const removers = []
    const add = (root) => removers.push(root.add('it', answer()))
    const { run } = runRoot(
      {},
      [
        [35, ping()],
        [45, ping()],
      ],
      [
        [10, add],
        [20, add],
        [30, () => removers[0]()],
        [40, () => removers[1]()],
      ],
    )

    expect(run).toEmitActions([[35, pong()]])
  })

  test('works before the root epic runs, and so does removing', () => {
    const epic = createRootEpic()
    epic.add('kept', answer())
    epic.add('removed', answer())()

    expect(simulate({ epic, reducer: count, input: [[0, ping()]] })).toEmitActions([[0, pong()]])
  })

  test('does not start an epic that another has replaced during start-up', () => {
    const epic = createRootEpic({
      first: () => {
        epic.add('second', answer(pong('new')))
        return EMPTY
      },
      second: answer(pong('old')),
    })

    expect(simulate({ epic, reducer: count, input: [[0, ping()]] })).toEmitActions([
      [0, pong('new')],
    ])
  })

  test('lets the new epic hear its own first action', () => {
    const epic = (action$) => merge(of(ping()), answer()(action$))

    expect(runRoot({}, [], [[10, (root) => root.add('it', epic)]]).run).toEmitActions([
      [10, ping()],
      [10, pong()],
    ])
  })

  test('refuses what is not an epic or a reporter', () => {
    expect(() => createRootEpic({ search: undefined })).toThrow('Epic "search" must be a function')
    expect(() => createRootEpic({}, { onGiveUp: 'log' })).toThrow('onGiveUp must be a function')
  })
})

describe.each([
  ['an action', answer()],
  [
    'a state',
    (_action$, state$) =>
      state$.pipe(
        filter((n) => n === 2),
        map(() => pong()),
      ),
  ],
])('when an earlier epic answers %s', (_what, earlier) => {
  function seenBy(combine) {
    const seen = []
    const later = (action$, state$) =>
      action$.pipe(
        tap(({ type }) => seen.push([type, state$.value])),
        ignoreElements(),
      )
    simulate({ epic: combine({ earlier, later }), reducer: count, input: [[0, ping()]] })
    return seen
  }

  test('a later one sees the cause first, each action with its own state', () => {
    expect(seenBy(createRootEpic)).toEqual([
      ['ping', 2],
      ['pong', 3],
    ])
  })

  test('which it does not under combineEpics', () => {
    expect(seenBy((epics) => combineEpics(...Object.values(epics)))).toEqual([
      ['pong', 3],
      ['ping', 3],
    ])
  })
})

test('epics get the dependencies', () => {
  const epic = createRootEpic({ it: (_action$, _state$, { name }) => of(pong(name)) })

  expect(simulate({ epic, reducer: count, dependencies: { name: 'given' } })).toEmitActions([
    [0, pong('given')],
  ])
})

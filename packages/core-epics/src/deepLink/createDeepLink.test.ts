import '@epickit/testing/vitest'
import { simulate, simulateAsync } from '@epickit/testing'
import { combineEpics } from 'redux-observable'
import { map, mergeMap } from 'rxjs'
import { describe, expect, test, vi } from 'vitest'
import { httpError, inTurn, loggedOut, noJitter, requests } from '../../test/fixtures.ts'
import {
  actions,
  authChanged,
  loaded,
  loadFailed,
  makeLink,
  selectors,
} from '../../test/linkFixture.ts'
import { ofAction } from '../index.ts'

const { linkOpened, closed, signInRequired, resumed, notFound, failed } = actions
const { selectStatus, selectTarget, selectItem, selectError } = selectors
const found = (id) => actions.found({ target: id, item: { id } })
const timedOut = (target) =>
  failed({ target, error: { kind: 'timeout', message: 'Timed out after 10000 ms.' } })
const ids = loaded(['a', 'b'])

/** Resolves through the API, in 200 ms unless `replies` says otherwise. */
const slowly = { resolve: (id, _ids, { dependencies }) => dependencies.api(id) }

function runLink(
  input,
  options = {},
  { replies = ['200ms r'], before = [], ...scenario }: any = {},
) {
  const { link, reducer } = makeLink(options)
  const marbles = inTurn(...replies)
  return simulate<any>({
    epic: combineEpics(...before, link.epic),
    reducer,
    dependencies: ({ cold }) => ({
      api: (id) => cold(marbles(), { r: { id } }, httpError(503)),
      environment: noJitter,
    }),
    input,
    ...scenario,
  })
}

describe('a link', () => {
  test('waits for the data, opens once, and ignores later loads', () => {
    const run = runLink([
      [0, linkOpened('a')],
      [500, ids],
      [900, loaded([])],
      [1000, closed()],
      [1500, loaded(['a'])],
    ])

    expect(run).toEmitActions([[500, found('a')]])
    expect(run).toHaveStates(selectStatus, [
      [0, 'closed'],
      [0, 'waiting'],
      [500, 'open'],
      [1000, 'closed'],
    ])
    expect([selectTarget(run.stateAt(900)), selectItem(run.stateAt(900))]).toEqual([
      'a',
      { id: 'a' },
    ])
    expect(run.endedAt).toBe(1500)
  })

  test('needs no wait if the data is there', () => {
    expect(
      runLink([
        [0, ids],
        [10, linkOpened('a')],
      ]),
    ).toEmitActions([[10, found('a')]])
  })

  test('resolves against the state of that moment', () => {
    const resolve = (_id, data, { state }) => [data, state.auth]
    const run = runLink(
      [
        [0, linkOpened('a')],
        [5, authChanged('signedIn')],
        [10, ids],
      ],
      { resolve },
    )

    expect(selectItem(run.state)).toEqual([['a', 'b'], 'signedIn'])
  })

  test('ignores loads while it resolves', () => {
    const run = runLink(
      [
        [0, linkOpened('a')],
        [10, ids],
        [50, loaded(['a'])],
        [60, loadFailed('x')],
      ],
      { ...slowly, failOn: loadFailed },
    )

    expect(requests(run)).toEqual([[10, 210, 'answered']])
    expect(run).toEmitActions([[210, found('a')]])
  })

  test('resolves once even if another epic loads again in the same instant', () => {
    const resolve = vi.fn(() => 'item')
    const loadTwice = (action$) =>
      action$.pipe(
        ofAction(loggedOut),
        mergeMap(() => [ids, loaded(['a'])]),
      )
    runLink(
      [
        [0, linkOpened('a')],
        [10, loggedOut()],
      ],
      { resolve },
      { before: [loadTwice] },
    )

    expect(resolve).toHaveBeenCalledOnce()
  })

  test.each([
    [0, 'open'],
    ['', 'open'],
    [[], 'open'],
    [null, 'notFound'],
  ])('that resolves to %j is %s', (item, status) => {
    expect(
      selectStatus(
        runLink(
          [
            [0, ids],
            [0, linkOpened('a')],
          ],
          { resolve: () => item },
        ).state,
      ),
    ).toBe(status)
  })

  test('may resolve by promise', async () => {
    const { link, reducer } = makeLink({ resolve: (id) => Promise.resolve({ id }) })
    const run = await simulateAsync({
      epic: link.epic,
      reducer,
      input: [
        [0, ids],
        [5, linkOpened('a')],
      ],
    })

    expect(run).toEmitActions([[5, found('a')]])
  })

  test('goes on from a preloaded state, and does not resolve again if it was open', () => {
    const saved = (input) => ({
      preloadedState: JSON.parse(JSON.stringify(runLink(input, {}, { untilMs: 0 }).state)),
    })

    expect(runLink([[5, ids]], {}, saved([[0, linkOpened('a')]]))).toEmitActions([[5, found('a')]])
    expect(
      runLink(
        [],
        {},
        saved([
          [0, ids],
          [0, linkOpened('a')],
        ]),
      ),
    ).toEmitActions([])
  })
})

describe('waitFor', () => {
  test('waits for the first such action after the link, even if data is there', () => {
    const run = runLink(
      [
        [0, loaded([])],
        [10, linkOpened('a')],
        [20, authChanged('x')],
        [500, ids],
      ],
      { waitFor: loaded },
    )

    expect(run).toEmitActions([[500, found('a')]])
  })

  test('sees a load that an earlier epic makes in answer to the link', () => {
    const loadAtOnce = (action$) =>
      action$.pipe(
        ofAction(linkOpened),
        map(() => ids),
      )
    const run = runLink([[0, linkOpened('a')]], { waitFor: loaded }, { before: [loadAtOnce] })

    expect(run).toEmitActions([
      [0, ids],
      [0, found('a')],
    ])
  })
})

describe('a second link', () => {
  test('that is equal is ignored, and does not restart the clock', () => {
    const run = runLink([
      [0, linkOpened({ a: 1, b: 2 })],
      [9000, linkOpened({ b: 2, a: 1 })],
    ])

    expect(run).toEmitActions([[10_000, timedOut({ a: 1, b: 2 })]])
  })

  test('that is equal is ignored while open', () => {
    expect(
      runLink([
        [0, ids],
        [0, linkOpened('a')],
        [50, linkOpened('a')],
      ]),
    ).toEmitActions([[0, found('a')]])
  })

  test('replaces the first', () => {
    const run = runLink(
      [
        [0, ids],
        [0, linkOpened('a')],
        [100, linkOpened('b')],
      ],
      slowly,
    )

    expect(requests(run)).toEqual([
      [0, 100, 'cancelled'],
      [100, 300, 'answered'],
    ])
    expect(run).toEmitActions([[300, found('b')]])
  })

  test('with whileBusy: ignore, loses to a busy link and replaces an open one', () => {
    const run = runLink(
      [
        [0, linkOpened('a')],
        [10, linkOpened('b')],
        [20, ids],
        [30, linkOpened('b')],
      ],
      { whileBusy: 'ignore' },
    )

    expect(run).toEmitActions([
      [20, found('a')],
      [30, found('b')],
    ])
  })

  test('is not opened by a report on the first', () => {
    const { reducer } = makeLink().link
    const state = reducer(undefined, linkOpened('b'))
    const ended = reducer(state, notFound({ target: 'b' }))

    expect(reducer(state, found('a'))).toBe(state)
    expect(reducer(ended, found('b'))).toBe(ended)
  })
})

describe('going wrong', () => {
  test('notFound comes after the load, and the same link then works', () => {
    const run = runLink([
      [0, linkOpened('a')],
      [500, loaded([])],
      [600, ids],
      [700, linkOpened('a')],
    ])

    expect(run).toEmitActions([
      [500, notFound({ target: 'a' })],
      [700, found('a')],
    ])
    expect([selectStatus(run.stateAt(600)), selectTarget(run.stateAt(600))]).toEqual([
      'notFound',
      'a',
    ])
  })

  test.each([
    [loadFailed({ status: 500, message: 'down' }), { kind: 'http', status: 500, message: 'down' }],
    [
      { type: 'loadFailed', error: { message: 'rejected' } },
      { kind: 'unknown', message: 'rejected' },
    ],
    [loadFailed(undefined), { kind: 'unknown', message: 'The data did not load (loadFailed).' }],
  ])('failOn while waiting is an error, and the same link then works', (action, error) => {
    const run = runLink(
      [
        [0, linkOpened('a')],
        [100, action],
        [200, linkOpened('a')],
        [300, ids],
        [400, action],
      ],
      { failOn: loadFailed },
    )

    expect(run).toEmitActions([
      [100, failed({ target: 'a', error })],
      [300, found('a')],
    ])
    expect([selectStatus(run.stateAt(100)), selectError(run.stateAt(100))]).toEqual([
      'error',
      error,
    ])
    expect(selectStatus(run.state)).toBe('open')
  })

  test('a failed resolve is retried twice', () => {
    const run = runLink(
      [
        [0, ids],
        [0, linkOpened('a')],
      ],
      slowly,
      { replies: ['#'] },
    )

    const about = { target: 'a', error: { kind: 'http', status: 503, message: 'HTTP 503' } }
    expect(run).toEmitActions([
      [0, actions.retrying({ ...about, waitMs: 1000 })],
      [1000, actions.retrying({ ...about, waitMs: 2000 })],
      [3000, failed(about)],
    ])
  })

  test('a selector that throws fails the link, not the epic', () => {
    const run = runLink(
      [
        [0, linkOpened('a')],
        [10, ids],
        [20, linkOpened('a')],
      ],
      { selectData: (state) => state.ids.slice() },
    )

    expect(run).toHaveStates(selectStatus, [
      [0, 'closed'],
      [0, 'waiting'],
      [0, 'error'],
      [20, 'waiting'],
      [20, 'open'],
    ])
  })

  test('the timeout covers the whole flow', () => {
    const run = runLink(
      [
        [0, linkOpened('a')],
        [9900, ids],
      ],
      slowly,
    )

    expect(run).toEmitActions([[10_000, timedOut('a')]])
    expect(requests(run)).toEqual([[9900, 10_000, 'cancelled']])
  })

  test.each([closed(), loggedOut()])(
    '$type cancels, and no late answer opens the modal',
    (action) => {
      const run = runLink(
        [
          [0, ids],
          [0, linkOpened('a')],
          [100, action],
        ],
        { ...slowly, resetOn: loggedOut },
      )

      expect(run).toEmitActions([])
      expect([run.state.link, run.endedAt]).toEqual([{ status: 'closed' }, 100])
    },
  )

  test('closing does not end the wait for waitFor', () => {
    const resolve = vi.fn()
    runLink(
      [
        [0, ids],
        [0, linkOpened('a')],
        [100, closed()],
      ],
      { resolve, waitFor: loaded },
    )

    expect(resolve).not.toHaveBeenCalled()
  })
})

describe('a guarded link', () => {
  const guarded = { selectAuth: (state) => state.auth }
  const [signedIn, signedOut, unknown] = ['signedIn', 'signedOut', 'unknown'].map((auth) =>
    authChanged(auth),
  )
  const target = 'a'

  test('waits while auth is unknown', () => {
    expect(
      runLink(
        [
          [0, ids],
          [0, linkOpened('a')],
          [300, signedIn],
        ],
        guarded,
      ),
    ).toEmitActions([[300, found('a')]])
    expect(
      runLink(
        [
          [0, ids],
          [0, linkOpened('a')],
        ],
        guarded,
      ),
    ).toEmitActions([[10_000, timedOut('a')]])
  })

  test('asks for sign-in once, and goes on by itself however long that takes', () => {
    const run = runLink(
      [
        [0, ids],
        [0, linkOpened('a')],
        [100, signedOut],
        [200, unknown],
        [300, signedOut],
        [400, linkOpened('a')],
        [60_000, signedIn],
      ],
      guarded,
    )

    expect(run).toEmitActions([
      [100, signInRequired({ target })],
      [60_000, resumed({ target })],
      [60_000, found('a')],
    ])
    expect(selectStatus(run.stateAt(59_999))).toBe('signInRequired')
  })

  test('has the rest of its time after sign-in', () => {
    const run = runLink(
      [
        [0, linkOpened('a')],
        [4000, signedOut],
        [60_000, signedIn],
      ],
      guarded,
    )

    expect(run).toHaveStates(selectStatus, [
      [0, 'closed'],
      [0, 'waiting'],
      [4000, 'signInRequired'],
      [60_000, 'waiting'],
      [66_000, 'error'],
    ])
  })

  test('remembers a load, and forgets a failure, from before sign-in', () => {
    const run = runLink(
      [
        [0, signedOut],
        [0, linkOpened('a')],
        [10, loadFailed('401')],
        [20, ids],
        [30, signedIn],
      ],
      { ...guarded, waitFor: loaded, failOn: loadFailed },
    )

    expect(selectStatus(run.state)).toBe('open')
  })

  test('asks for sign-in when one action both fails the load and signs out', () => {
    const run = runLink(
      [
        [0, linkOpened('a')],
        [10, signedOut],
      ],
      { ...guarded, failOn: authChanged },
    )

    expect(run).toEmitActions([[10, signInRequired({ target })]])
  })

  test('that was saved awaiting sign-in does not ask again', () => {
    const preloadedState = runLink(
      [
        [0, ids],
        [0, signedOut],
        [0, linkOpened('a')],
      ],
      guarded,
    ).state

    expect(runLink([[50, signedIn]], guarded, { preloadedState })).toEmitActions([
      [50, resumed({ target })],
      [50, found('a')],
    ])
  })

  test('closes on sign-out', () => {
    const run = runLink(
      [
        [0, ids],
        [0, signedIn],
        [0, linkOpened('a')],
        [100, unknown],
        [200, signedOut],
      ],
      guarded,
    )

    expect(run).toEmitActions([
      [0, found('a')],
      [200, closed()],
    ])
  })

  test('does not open if the user signs out while it resolves', () => {
    const run = runLink(
      [
        [0, ids],
        [0, signedIn],
        [0, linkOpened('a')],
        [100, signedOut],
      ],
      { ...guarded, ...slowly },
    )

    expect(run).toEmitActions([[100, signInRequired({ target })]])
  })

  test('requiresAuth lets the other targets through', () => {
    const run = runLink(
      [
        [0, ids],
        [0, linkOpened('b')],
        [100, signedOut],
        [200, linkOpened('a')],
      ],
      { ...guarded, requiresAuth: (id) => id === 'a' },
    )

    expect(run).toEmitActions([
      [0, found('b')],
      [200, signInRequired({ target })],
    ])
  })
})

import '@epickit/testing/vitest'
import { simulate } from '@epickit/testing'
import { expect, test } from 'vitest'
import { httpError } from '../../test/fixtures.ts'
import {
  actions,
  authChanged,
  loaded,
  loadFailed,
  makeLink,
  selectors,
} from '../../test/linkFixture.ts'

const { linkOpened } = actions
const { selectStatus, selectError } = selectors
const error = (state = null, action) => (loadFailed.match(action) ? action.payload : state)

function runLink(input, options = {}) {
  const { link, reducer } = makeLink({ selectLoadError: (state) => state.error, ...options })
  return simulate<any>({ epic: link.epic, reducer: { ...reducer, error }, input })
}

test('data that is null has not loaded', () => {
  const run = runLink([
    [0, linkOpened('a')],
    [500, loaded(['a'])],
  ])

  expect([run.stateAt(499).ids, selectStatus(run.stateAt(499)), selectStatus(run.state)]).toEqual([
    null,
    'waiting',
    'open',
  ])
})

test.each([null, undefined])('a link to %s closes the modal', (nothing) => {
  const run = runLink([
    [0, linkOpened('a')],
    [500, linkOpened(nothing)],
  ])

  expect([run.state.link, run.endedAt]).toEqual([{ status: 'closed' }, 500])
})

test("selectData gets the target, so that another's data is not judged", () => {
  const selectData = ({ ids }, id) => (ids?.[0][0] === id[0] ? ids : undefined)
  const run = runLink(
    [
      [0, loaded(['a1'])],
      [10, linkOpened('b1')],
      [500, loaded(['b1'])],
    ],
    { selectData },
  )

  expect(run).toEmitActions([[500, actions.found({ target: 'b1', item: { id: 'b1' } })]])
})

test.each([
  [
    'before',
    [
      [0, loadFailed(httpError(503))],
      [100, linkOpened('a')],
    ],
  ],
  [
    'after',
    [
      [0, linkOpened('a')],
      [100, loadFailed(httpError(503))],
    ],
  ],
])('a load that failed %s the link ends the wait', (_when, input) => {
  const run = runLink(input)

  expect([selectError(run.state), run.endedAt]).toEqual([
    { kind: 'http', status: 503, message: 'HTTP 503' },
    100,
  ])
})

test('data that is there counts for more than a failed reload', () => {
  const run = runLink([
    [0, loaded(['a'])],
    [10, loadFailed('down')],
    [20, linkOpened('a')],
  ])

  expect(selectStatus(run.state)).toBe('open')
})

test('a failed load does not keep a visitor from signing in', () => {
  const input = [
    [0, loadFailed(httpError(401))],
    [10, linkOpened('a')],
    [20, authChanged('signedOut')],
  ]

  expect(selectStatus(runLink(input, { selectAuth: (state) => state.auth }).state)).toBe(
    'signInRequired',
  )
})

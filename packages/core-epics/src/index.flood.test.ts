// Whatever queues, repeats or restarts, under more inputs than any stack has frames.
import { simulate } from '@epickit/testing'
import { ignoreElements, map, merge, NEVER, of, range, tap, throwError, timer } from 'rxjs'
import { expect, test, vi } from 'vitest'
import { httpError, noJitter } from '../test/fixtures.ts'
import { FLOOD, flood } from '../test/flood.ts'
import { actions as link, makeLink } from '../test/linkFixture.ts'
import { makePoller } from '../test/pollerFixture.ts'
import { actions as search, makeSearch, pageFor } from '../test/searchFixture.ts'
import { createRootEpic, ofType, retryWithBackoff } from './index.ts'

const LAST = FLOOD - 1
const count = (state = 0, { type }) => state + Number(type === 'counted')
const run = (epic, reducer, input = [], more = {}) =>
  simulate<any>({ epic, reducer, input, maxSteps: 10 * FLOOD, ...more })

test('a search answers the last of its keys', () => {
  const { epic, reducer } = makeSearch({ fetchPage: (request) => of(pageFor(request)) })
  const keys = flood((n) => [0, search.queryChanged(`key ${n}`)])

  expect(run(epic, { search: reducer }, keys).state.search.items).toEqual([{ id: `key ${LAST}` }])
})

test('a deep link opens the last of its links', () => {
  const { link: feature, reducer } = makeLink({ selectData: () => [LAST] })
  const links = flood((n) => [0, link.linkOpened(n)])

  expect(run(feature.epic, reducer, links).state.link.item).toEqual({ id: LAST })
})

test('a poll follows the last of its starts', () => {
  const { epic, reducer, actions, selectors } = makePoller({
    fetch: (n) => of(n),
    until: (n) => n === LAST,
  })
  const { state } = run(
    epic,
    { poll: reducer },
    flood((n) => [0, actions.started(n)]),
  )

  expect(selectors.selectPoll(state)).toMatchObject({ status: 'done', data: LAST })
})

test.each([
  ['ticks', (n) => of(n)],
  ['retries', (n) => (n === LAST ? of(n) : throwError(() => httpError(503)))],
])('a poll with no pause outlasts its %s', (_what, reply) => {
  let n = 0
  const { epic, reducer, actions, selectors } = makePoller({
    fetch: () => reply(n++),
    intervalMs: 0,
    retry: { baseMs: 0 },
    until: (value) => value === LAST,
  })
  const dependencies = { environment: noJitter }
  const { state } = run(epic, { poll: reducer }, [[0, actions.started()]], { dependencies })

  expect(selectors.selectPoll(state)).toMatchObject({ status: 'done', data: LAST })
})

test('retryWithBackoff outlasts its retries', () => {
  let n = 0
  const epic = () =>
    of({ type: 'counted' }).pipe(
      tap(() => {
        if (n++ < LAST) throw httpError(503)
      }),
      retryWithBackoff({ count: Infinity, baseMs: 0 }),
    )

  expect([run(epic, count).state, n]).toEqual([1, FLOOD])
})

test('a root epic passes on all that its child emits as it starts', () => {
  const epic = createRootEpic(() => range(FLOOD).pipe(map(() => ({ type: 'counted' }))))
  // With no middleware, whose own queue is slow at this length.
  const output = []
  epic(NEVER, undefined, undefined).subscribe((action) => output.push(action))

  expect(output).toHaveLength(FLOOD)
})

test('a root epic restarts a child for as long as its failures are seconds apart', () => {
  const onError = vi.fn()
  const child = (action$) =>
    merge(
      of({ type: 'counted' }),
      action$.pipe(
        ofType('broken'),
        map(() => null),
      ),
    )
  const failures = flood((n) => [n * 1000, { type: 'broken' }])

  expect(run(createRootEpic(child, { onError }), count, failures).state).toBe(FLOOD + 1)
  expect(onError).toHaveBeenCalledTimes(FLOOD)
})

test('a root epic runs only the last child of one name', () => {
  const child = () => timer(1).pipe(map(() => ({ type: 'counted' })))
  const root = createRootEpic((action$) =>
    action$.pipe(
      ofType('added'),
      tap(() => root.add('lazy', child)),
      ignoreElements(),
    ),
  )

  expect(
    run(
      root,
      count,
      flood(() => [0, { type: 'added' }]),
    ).state,
  ).toBe(1)
})

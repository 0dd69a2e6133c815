import { strict as assert } from 'node:assert'
import { explore } from '@epickit/testing'
import { createAction } from '@reduxjs/toolkit'
import { combineEpics } from 'redux-observable'
import { ignoreElements, merge, mergeMap, of, tap } from 'rxjs'
import { expect, test } from 'vitest'
import { effort, neverOverlap, noTimeout } from '../../test/exploration.ts'
import { fakeHistory } from '../../test/fakeHistory.ts'
import { loggedOut } from '../../test/fixtures.ts'
import {
  actions,
  authChanged,
  loaded,
  loadFailed,
  makeLink,
  selectors,
} from '../../test/linkFixture.ts'
import { copied, restored, wiped, withRestore } from '../../test/withRestore.ts'
import { bindHistory, ofAction } from '../index.ts'

const { selectStatus, selectTarget, selectItem } = selectors
const travelled = createAction<'back' | 'forward'>('travelled')
const checkedOut = createAction('checkedOut')
const navigated = createAction('navigated')
const savedBread = { id: 'bread', isSaved: true }
const toTarget = (url) => (url === '/checkout' ? undefined : url.slice(1) || undefined)
const saved = (...all) => restored({ link: all.reduce(makeLink().link.reducer, undefined) })

/** Presses Back and Forward, and runs a handler that closes the modal and then navigates. */
const visitorEpic = (action$, _state$, { history }) =>
  merge(
    action$.pipe(
      ofAction(checkedOut),
      mergeMap(() => of(actions.closed(), navigated())),
    ),
    action$.pipe(
      ofAction(navigated),
      tap(() => history.push('/checkout')),
      ignoreElements(),
    ),
    action$.pipe(
      ofAction(travelled),
      tap(({ payload }) => history[payload]()),
      ignoreElements(),
    ),
  )

const CALM_MS = 250
const isMove = ({ from }) => from === 'input'

function invariant(state, action) {
  const [status, target] = [selectStatus(state), selectTarget(state)]

  assert.equal(status === 'closed', target === undefined)
  assert.equal(selectItem(state)?.id, status === 'open' ? target : undefined)
  if (status === 'notFound') assert.ok(state.ids && target === 'missing')
  if (status === 'signInRequired') assert.equal(target, 'wine')
  if (actions.found.match(action))
    assert.ok(state.ids && (target !== 'wine' || state.auth !== 'signedOut'))
}

function settled(state, run) {
  const status = selectStatus(state)
  const { url } = run.callsTo('history.current').at(-1).values[0].value

  assert.notEqual(status, 'waiting')
  assert.deepEqual(run.pendingTimers, [])
  assert.ok(neverOverlap(run.callsTo('api')))
  assert.equal(toTarget(url), selectTarget(state))
  // With no move just before it, the last move of the app's stands, and a restored state makes none.
  const [before, last] = [
    { at: -Infinity },
    { at: -Infinity },
    ...run.actions.filter(isMove),
  ].slice(-2) as any
  const isCalm = last.at - before.at > CALM_MS
  if (isCalm && checkedOut.match(last.action)) assert.equal(url, '/checkout')
  if (isCalm && last.action?.type === 'restored') {
    const writes = ['push', 'replace', 'back'].flatMap((move) => run.callsTo(`history.${move}`))
    assert.ok(writes.every(({ startedAt }) => startedAt < last.at))
  }
  if (status === 'signInRequired') assert.notEqual(state.auth, 'signedIn')
  if (status === 'open' && state.auth === 'signedOut') assert.notEqual(selectTarget(state), 'wine')
  // Once the bread has been saved, it stays so for as long as its link goes on.
  let isSaved = false
  run.actions.forEach(({ action }, index) => {
    const after = run.states[index + 1]?.state ?? state
    const goesOn = ['waiting', 'open'].includes(selectStatus(after)) && action.type !== 'restored'
    isSaved =
      goesOn && selectTarget(after) === 'bread' && (isSaved || actions.itemChanged.match(action))
    if (isSaved && selectStatus(after) === 'open') assert.deepEqual(selectItem(after), savedBread)
  })
  // Each of these is emitted once, and only to a link that is waiting for it.
  run.actions.forEach(({ action }, index) => {
    if (
      [actions.found, actions.notFound, actions.signInRequired].some(({ match }) => match(action))
    ) {
      assert.equal(selectStatus(run.states[index].state), 'waiting')
    }
  })
}

test.each([
  ['the defaults', {}],
  ['waitFor and whileBusy: ignore', { waitFor: loaded, whileBusy: 'ignore' }],
])(
  'with %s, in any order of links, loads, sign-ins, navigations and restored states, modal and URL are right',
  noTimeout,
  (_name, options) => {
    const { link, reducer } = makeLink({
      resolve: (id, ids, { dependencies }) =>
        dependencies.api(ids.includes(id) ? { id } : undefined),
      selectAuth: (state) => state.auth,
      requiresAuth: (id) => id === 'wine',
      failOn: loadFailed,
      resetOn: loggedOut,
      ...options,
    })
    const result = explore({
      epic: combineEpics(
        link.epic,
        bindHistory(link, { toTarget, toUrl: (id = '') => `/${id}` }),
        visitorEpic,
      ),
      reducer: withRestore(reducer),
      dependencies: ({ respond }) => ({
        api: (item) => respond(item, { mayFail: true }),
        history: fakeHistory('/'),
      }),
      actions: [
        ...['bread', 'wine', 'wine', 'missing'].map((id) => actions.linkOpened(id)),
        ...['signedIn', 'signedOut', 'unknown'].map((auth) => authChanged(auth)),
        ...[loaded(['bread', 'wine']), loaded(['wine', 'bread']), loadFailed('down')],
        ...[actions.closed(), loggedOut(), travelled('back'), travelled('forward')],
        ...[
          wiped(),
          copied(),
          saved(actions.closed()),
          saved(actions.linkOpened('bread')),
          checkedOut(),
          actions.itemChanged(savedBread),
        ],
      ],
      invariant,
      settled,
      ...effort,
    })

    expect(result).toEqual(effort)
  },
)

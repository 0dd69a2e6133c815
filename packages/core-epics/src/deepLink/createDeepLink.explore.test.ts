import { strict as assert } from 'node:assert'
import { explore } from '@epickit/testing'
import { createAction } from '@reduxjs/toolkit'
import { combineEpics } from 'redux-observable'
import { ignoreElements, tap } from 'rxjs'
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
import { bindHistory, ofAction } from '../index.ts'

const { selectStatus, selectTarget, selectItem } = selectors
const travelled = createAction<'back' | 'forward'>('travelled')
const toTarget = (url) => url.slice(1) || undefined

/** Turns `travelled` actions into presses of Back and Forward. */
const visitorEpic = (action$, _state$, { history }) =>
  action$.pipe(
    ofAction(travelled),
    tap(({ payload }) => history[payload]()),
    ignoreElements(),
  )

function invariant(state, action) {
  const [status, target] = [selectStatus(state), selectTarget(state)]

  assert.equal(status === 'closed', target === undefined)
  assert.deepEqual(selectItem(state), status === 'open' ? { id: target } : undefined)
  if (status === 'notFound') assert.ok(state.ids && target === 'missing')
  if (status === 'signInRequired') assert.equal(target, 'wine')
  if (actions.found.match(action))
    assert.ok(state.ids && (target !== 'wine' || state.auth !== 'signedOut'))
}

function settled(state, run) {
  const status = selectStatus(state)

  assert.notEqual(status, 'waiting')
  assert.deepEqual(run.pendingTimers, [])
  assert.ok(neverOverlap(run.callsTo('api')))
  assert.equal(
    toTarget(run.callsTo('history.current').at(-1).values[0].value.url),
    selectTarget(state),
  )
  if (status === 'signInRequired') assert.notEqual(state.auth, 'signedIn')
  if (status === 'open' && state.auth === 'signedOut') assert.notEqual(selectTarget(state), 'wine')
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
  'with %s, in any order of links, loads and sign-ins, modal and URL are right',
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
      reducer,
      dependencies: ({ respond }) => ({
        api: (item) => respond(item, { mayFail: true }),
        history: fakeHistory('/'),
      }),
      actions: [
        ...['bread', 'wine', 'wine', 'missing'].map((id) => actions.linkOpened(id)),
        ...['signedIn', 'signedOut', 'unknown'].map((auth) => authChanged(auth)),
        ...[loaded(['bread', 'wine']), loaded(['wine', 'bread']), loadFailed('down')],
        ...[actions.closed(), loggedOut(), travelled('back'), travelled('forward')],
      ],
      invariant,
      settled,
      ...effort,
    })

    expect(result).toEqual(effort)
  },
)

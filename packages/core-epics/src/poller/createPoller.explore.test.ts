import { strict as assert } from 'node:assert'
import { explore } from '@epickit/testing'
import { createAction } from '@reduxjs/toolkit'
import { combineEpics } from 'redux-observable'
import { BehaviorSubject, ignoreElements, tap } from 'rxjs'
import { expect, test } from 'vitest'
import { effort, neverOverlap, noTimeout } from '../../test/exploration.ts'
import { loggedOut } from '../../test/fixtures.ts'
import { copied, restored, wiped, withRestore } from '../../test/withRestore.ts'
import { createPoller, ofAction } from '../index.ts'

const refreshed = createAction('refreshed')
const shown = createAction<boolean>('shown')
const KEYS = ['a', 'b']
const isLive = ({ status }) => ['polling', 'retrying', 'paused'].includes(status)

const poller = createPoller({
  name: 'poll',
  fetch: (arg, { state, dependencies }: any) => dependencies.api(arg, state),
  getKey: (arg) => arg[0],
  intervalMs: 1000,
  until: ({ count }) => count % 4 === 0,
  deadlineMs: 15_000,
  restartOn: refreshed,
  resetOn: loggedOut,
})
const { started, stopped, cleared } = poller.actions
const { selectPoll } = poller.selectors

const slices = {
  poll: poller.reducer,
  visible: (visible = true, action) => (shown.match(action) ? action.payload : visible),
  lastArg: (args = {}, action) =>
    started.match(action) ? { ...args, [action.payload[0]]: action.payload } : args,
}

/** The page stays as it is, whatever becomes of the rest. */
const root = withRestore(slices)
const reducer = (state, action) => ({
  ...root(state, action),
  visible: slices.visible(state?.visible, action),
})

const saved = (arg, ...more) =>
  restored({
    poll: [started(arg), ...more].reduce(poller.reducer, undefined),
    lastArg: { [arg[0]]: arg },
  })

/** Turns `shown` actions into the page's visibility. */
const pageEpic = (action$, _state$, { environment }) =>
  action$.pipe(
    ofAction(shown),
    tap(({ payload }) => environment.visible$.next(payload)),
    ignoreElements(),
  )

function invariant(state) {
  for (const key of KEYS) {
    const { status, data, error } = selectPoll(state, key)
    if (data) assert.equal(data.arg, state.lastArg[key])
    if (status === 'done') assert.equal(data.count % 4, 0)
    if (status === 'retrying' || status === 'failed') assert.ok(error)
    if (status === 'polling' || status === 'done') assert.equal(error, undefined)
  }
}

function settled(state, run) {
  const calls = run.callsTo('api')

  assert.deepEqual(run.pendingTimers, [])
  for (const key of KEYS) {
    assert.ok(!isLive(selectPoll(state, key)), 'every poll ends by its deadline')
    assert.ok(neverOverlap(calls.filter(({ args }) => args[0][0] === key)))
    for (const { at } of run.actions) {
      const then = run.stateAt(at)
      const poll = selectPoll(then, key)
      if (isLive(poll)) assert.equal(poll.status === 'paused', !then.visible)
    }
  }
  for (const {
    args: [arg, then],
  } of calls) {
    assert.ok(then.visible && isLive(selectPoll(then, arg[0])) && then.lastArg[arg[0]] === arg)
  }
}

test(
  'in any order of triggers, replies, resets and restored states, only live polls on a visible page send',
  noTimeout,
  () => {
    const result = explore({
      epic: combineEpics(poller.epic, pageEpic),
      reducer,
      dependencies: ({ respond }) => {
        let count = 0
        return {
          api: (arg) => respond({ arg, count: ++count }, { mayFail: true }),
          environment: { visible$: new BehaviorSubject(true) },
        }
      },
      actions: [
        started('a1'),
        started('a2'),
        started('b1'),
        stopped('a'),
        stopped(),
        cleared('a'),
        cleared(),
        refreshed(),
        loggedOut(),
        wiped(),
        copied(),
        saved('a2'),
        saved('b1', poller.actions.paused({ key: 'b', arg: 'b1' })),
        shown(false),
        shown(true),
      ],
      invariant,
      settled,
      ...effort,
    })

    expect(result).toEqual(effort)
  },
)

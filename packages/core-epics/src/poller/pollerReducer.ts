import type { Reducer } from 'redux'
import { isTriggered } from '../actions/isTriggered.ts'
import type { ActionPattern } from '../actions/types.ts'
import type { UnknownAction } from '../compat/types.ts'
import { sameValue } from '../feature/sameValue.ts'
import type { PollerActions } from './pollerActions.ts'
import type { Poll, PollEntry, PollerState, PollKey, PollRun } from './types.ts'

interface Settings<Arg, Value> {
  actions: PollerActions<Arg, Value>
  initialState: PollerState<Arg, Value>
  getKey: (arg: Arg) => PollKey
  slotOf: (key: PollKey) => string
  restartOn: readonly ActionPattern[]
  resetOn: readonly ActionPattern[]
}

export function pollerReducer<Arg, Value>(
  settings: Settings<Arg, Value>,
): Reducer<PollerState<Arg, Value>> {
  type State = PollerState<Arg, Value>
  type Entry = PollEntry<Arg, Value>
  const { actions, initialState, getKey, slotOf, restartOn, resetOn } = settings
  const { answered, notModified, finished, retrying, failed, paused, resumed } = actions
  const reports = [answered, notModified, finished, retrying, failed, paused, resumed]

  return function reducer(state = initialState, action) {
    if (isTriggered(resetOn, action)) return initialState
    if (isTriggered(restartOn, action)) return updateLive(state, (entry) => begin(entry.arg, entry))

    if (actions.started.match(action)) {
      const slot = slotOf(getKey(action.payload))
      return { ...state, [slot]: begin(action.payload, state[slot]) }
    }
    if (actions.stopped.match(action)) {
      return updateLive(state, (entry) => end(entry, { status: 'stopped' }), action.payload)
    }
    if (actions.cleared.match(action)) {
      return action.payload == null ? initialState : without(state, action.payload)
    }
    if (isTriggered(reports, action)) {
      const { key, arg } = action.payload as PollRun<Arg>
      // The epic cancels old runs, but a report may already be in the middleware's queue.
      return updateLive(
        state,
        (entry) => (sameValue(arg, entry.arg) ? report(entry, action) : entry),
        key,
      )
    }
    return state
  }

  function begin(arg: Arg, previous: Entry | undefined): Entry {
    const data = sameValue(arg, previous?.arg) ? previous?.poll.data : undefined
    const poll = data === undefined ? {} : { data }
    return { arg, run: { key: getKey(arg), arg }, poll: { status: 'polling', ...poll } }
  }

  function end({ arg, poll }: Entry, change: Poll<Value>): Entry {
    return { arg, poll: { ...poll, ...change } }
  }

  function report(entry: Entry, action: UnknownAction): Entry {
    if (finished.match(action)) {
      return end(entry, { status: 'done', data: action.payload.value, error: undefined })
    }
    if (failed.match(action)) return end(entry, { status: 'failed', error: action.payload.error })

    const poll = { ...entry.poll }
    if (retrying.match(action)) poll.error = action.payload.error
    if (notModified.match(action)) delete poll.error
    if (answered.match(action)) {
      const { value } = action.payload
      // An equal answer keeps the old object, so that nothing is drawn again.
      const isOld = 'data' in poll && sameValue(value, poll.data)
      if (isOld && !poll.error) return entry
      if (!isOld) poll.data = value
      delete poll.error
    }
    // A request that was under way when the page was hidden may still end. The pause outlasts it.
    const isPaused = paused.match(action) || (poll.status === 'paused' && !resumed.match(action))
    poll.status = isPaused ? 'paused' : poll.error ? 'retrying' : 'polling'
    return { ...entry, poll }
  }

  /** Updates the live poll of that key, or with no key every live poll. */
  function updateLive(state: State, update: (entry: Entry) => Entry, key?: PollKey): State {
    let next = state
    for (const slot of key == null ? Object.keys(state) : [slotOf(key)]) {
      const entry = state[slot]
      const updated = entry?.run ? update(entry) : entry
      if (!updated || updated === entry) continue
      if (next === state) next = { ...state }
      next[slot] = updated
    }
    return next
  }

  function without(state: State, key: PollKey): State {
    const next = { ...state }
    delete next[slotOf(key)]
    return next
  }
}

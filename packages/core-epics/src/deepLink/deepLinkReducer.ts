import type { Reducer } from 'redux'
import { isTriggered } from '../actions/isTriggered.ts'
import type { ActionPattern } from '../actions/types.ts'
import type { UnknownAction } from '../compat/types.ts'
import { checkPayload } from '../feature/checkPayload.ts'
import { sameValue } from '../feature/sameValue.ts'
import type { Failure } from '../request/RequestError.ts'
import type { DeepLinkActions } from './deepLinkActions.ts'
import { liveLink } from './liveLink.ts'
import type { DeepLinkState } from './types.ts'

interface Settings<Target, Item> {
  actions: DeepLinkActions<Target, Item>
  initialState: DeepLinkState<Target, Item>
  getId: (item: Item) => unknown
  whileBusy: 'replace' | 'ignore'
  waitFor: readonly ActionPattern[]
  failOn: readonly ActionPattern[]
  resetOn: readonly ActionPattern[]
  toFailure: (error: unknown) => Failure
}

export function deepLinkReducer<Target, Item>(
  settings: Settings<Target, Item>,
): Reducer<DeepLinkState<Target, Item>> {
  type State = DeepLinkState<Target, Item>
  const { actions, initialState, getId, whileBusy, waitFor, failOn, resetOn, toFailure } = settings
  const { signInRequired, resumed, found, notFound, failed } = actions
  const reports = [signInRequired, resumed, found, notFound, failed]

  return function reducer(state = initialState, action) {
    if (actions.closed.match(action) || isTriggered(resetOn, action)) return initialState
    if (actions.linkOpened.match(action)) return linkOpened(state, action.payload)
    if (actions.itemChanged.match(action)) {
      if (process.env.NODE_ENV !== 'production') checkPayload(action, 'the item')
      return itemChanged(state, action.payload)
    }
    if (!isBusy(state)) return state

    if (isTriggered(waitFor, action)) return { ...state, awaitsLoad: false }
    if (isTriggered(failOn, action) && state.status === 'waiting') {
      const reason = action.payload ?? action.error ?? `The data did not load (${action.type}).`
      return { ...state, loadError: toFailure(reason) }
    }
    return isTriggered(reports, action) ? report(state, action) : state
  }

  function linkOpened(state: State, target: Target): State {
    if (target == null) return initialState
    if (liveLink(state) && sameValue(target, state.target)) return state
    if (whileBusy === 'ignore' && isBusy(state)) return state
    return { status: 'waiting', target, link: { target }, awaitsLoad: waitFor.length > 0 }
  }

  function itemChanged(state: State, item: Item): State {
    if (state.status === 'open') return isSameItem(item, state.item!) ? { ...state, item } : state
    if (!isBusy(state)) return state
    const others = (state.changedItems ?? []).filter((other) => !isSameItem(other, item))
    return { ...state, changedItems: [...others, item] }
  }

  function isSameItem(a: Item, b: Item): boolean {
    return getId(a) === getId(b)
  }

  function report(state: State, action: UnknownAction): State {
    const { target } = state
    // The epic cancels old links, but a report may already be in the middleware's queue.
    if (!sameValue((action.payload as { target: Target }).target, target)) return state

    if (found.match(action)) {
      const { item } = action.payload
      const changed = state.changedItems?.find((other) => isSameItem(other, item))
      return { status: 'open', target, link: { ...state.link! }, item: changed ?? item }
    }
    if (notFound.match(action)) return { status: 'notFound', target }
    if (failed.match(action)) return { status: 'error', target, error: action.payload.error }
    // A load that failed before sign-in says nothing about the next one.
    return {
      ...state,
      status: resumed.match(action) ? 'waiting' : 'signInRequired',
      loadError: undefined,
    }
  }

  function isBusy({ status }: State): boolean {
    return status === 'waiting' || status === 'signInRequired'
  }
}

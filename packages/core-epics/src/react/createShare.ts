import type { Store } from 'redux'
import type { PollerSelectors } from '../poller/createPoller.ts'
import type { PollerActions } from '../poller/pollerActions.ts'
import type { PollKey, PollStatus } from '../poller/types.ts'
import { sameArg } from './relays.ts'

export interface SharedPoller {
  getKey?: (arg: unknown) => PollKey
  actions: Pick<PollerActions<unknown, unknown>, 'started' | 'stopped'>
  selectors: PollerSelectors<unknown, unknown>
}

/** One component's interest in one poll. */
interface Share {
  want: (arg: unknown) => void
  leave: () => void
}

/** Who wants a poll, and with what arg. The first of them decides. */
type Wants = Map<Share, unknown>

// Beside the store and not in it: components are not state, and must not be persisted with it.
const pollsByStore = new WeakMap<Store, Map<string, Wants>>()

const LIVE: PollStatus[] = ['polling', 'retrying', 'paused']

export function createShare(store: Store, poller: SharedPoller, key?: PollKey): Share {
  const { actions, selectors } = poller
  const id = `${actions.started.type} ${key}`
  const polls = pollsByStore.get(store) ?? new Map<string, Wants>()
  pollsByStore.set(store, polls)

  const share: Share = {
    want(arg) {
      const isFirst = !polls.has(id)
      polls.set(id, (polls.get(id) ?? new Map<Share, unknown>()).set(share, arg))
      follow(isFirst)
    },
    leave() {
      polls.get(id)?.delete(share)
      // Not at once: StrictMode comes straight back, and so may the component that replaces this.
      void Promise.resolve().then(() => follow(false))
    },
  }

  function follow(isFirst: boolean): void {
    const wants = polls.get(id)
    if (!wants) return
    const state: unknown = store.getState()
    const { status } = selectors.selectPoll(state, key)
    const [arg] = wants.values()

    if (wants.size === 0) {
      polls.delete(id)
      if (LIVE.includes(status)) store.dispatch(actions.stopped(key))
      return
    }
    // A poll that has ended under its components stays so. Only a fresh interest starts it again.
    const isServed = isFirst ? LIVE.includes(status) : status !== 'idle'
    if (isServed && sameArg(arg, selectors.selectPolledArg(state, key))) return
    store.dispatch(actions.started(arg))
  }

  return share
}

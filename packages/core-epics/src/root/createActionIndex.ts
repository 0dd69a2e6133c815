import { Observable, type Subscriber } from 'rxjs'
import { BY_TYPE, type IndexedActions } from '@epickit/probe/epics/watchers.ts'
import { isAction } from '../compat/isAction.ts'

interface Listener {
  /** Its place among all subscriptions, which is the order of delivery. */
  order: number
  subscriber: Subscriber<unknown>
}

interface ActionIndex {
  action$: IndexedActions
  deliver: (action: unknown) => void
  /** Completes every listener, and any that comes later. */
  end: () => void
}

/** Listeners to this "type" hear each action just ahead of the rest, in time to join them. */
export const AHEAD = /* @__PURE__ */ Symbol.for('epickit.ahead')
const EVERY_TYPE = {}
const THE_END = {}

/** Delivers actions as a Subject would, but visits only the listeners that want each one. */
export function createActionIndex(): ActionIndex {
  const listenersByType = new Map<unknown, Set<Listener>>()
  let subscriptions = 0
  let hasEnded = false

  function listenTo(types: Iterable<unknown>): Observable<unknown> {
    return new Observable((subscriber) => {
      if (hasEnded) return subscriber.complete()
      const listener = { order: subscriptions++, subscriber }
      for (const type of [...types, THE_END]) {
        const listeners = listenersByType.get(type) ?? new Set()
        listenersByType.set(type, listeners.add(listener))
        subscriber.add(() => {
          listeners.delete(listener)
          if (listeners.size === 0) listenersByType.delete(type)
        })
      }
    })
  }

  function deliver(action: unknown): void {
    tell(action, listenersByType.get(AHEAD))
    const ofThisType = isAction(action) ? listenersByType.get(action.type) : undefined
    tell(action, listenersByType.get(EVERY_TYPE), ofThisType)
  }

  function tell(action: unknown, some?: Set<Listener>, more?: Set<Listener>): void {
    if (!some && !more) return
    // A copy, so that a listener added during delivery waits for the next action.
    const listeners = [...(some ?? []), ...(more ?? [])]
    if (some && more) listeners.sort((a, b) => a.order - b.order)
    for (const { subscriber } of listeners) subscriber.next(action)
  }

  function end(): void {
    hasEnded = true
    for (const { subscriber } of listenersByType.get(THE_END) ?? []) subscriber.complete()
  }

  return { action$: Object.assign(listenTo([EVERY_TYPE]), { [BY_TYPE]: listenTo }), deliver, end }
}

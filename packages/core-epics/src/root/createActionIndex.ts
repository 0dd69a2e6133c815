import { Observable, type Subscriber } from 'rxjs'
import { BY_TYPE, type IndexedActions } from '../actions/byType.ts'
import { isAction } from '../compat/isAction.ts'

interface Listener {
  /** Its place among all subscriptions, which is the order of delivery. */
  order: number
  subscriber: Subscriber<unknown>
}

interface ActionIndex {
  action$: IndexedActions
  deliver: (action: unknown) => void
}

const EVERY_TYPE = null

/** Delivers actions as a Subject would, but visits only the listeners that want each one. */
export function createActionIndex(): ActionIndex {
  const listenersByType = new Map<unknown, Set<Listener>>()
  let subscriptions = 0

  function listenTo(types: Iterable<unknown>): Observable<unknown> {
    return new Observable((subscriber) => {
      const listener = { order: subscriptions++, subscriber }
      for (const type of types) {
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
    const ofEveryType = listenersByType.get(EVERY_TYPE) ?? []
    const ofThisType = (isAction(action) && listenersByType.get(action.type)) || []
    // A copy, so that a listener added during delivery waits for the next action.
    const listeners = [...ofEveryType, ...ofThisType].sort((a, b) => a.order - b.order)
    for (const { subscriber } of listeners) subscriber.next(action)
  }

  return { action$: Object.assign(listenTo([EVERY_TYPE]), { [BY_TYPE]: listenTo }), deliver }
}

import { Observable, Subscription, type Subscriber } from 'rxjs'
import { extend } from './extend.ts'
import { subscribeDirectly } from './subscribeDirectly.ts'

export interface Log {
  /** For the epics. */
  action$: Observable<unknown>
  /** Call this once the epics have started, in case none of them listens. */
  start: () => void
  /** Unsubscribing ends the log. It is closed by itself when the store's actions end. */
  life: Subscription
}

/**
 * Sees each action just before the epics do. The middleware makes a job of each subscriber, which
 * would add half to the cost of a dispatch, so the log shares the first epic's subscription.
 */
export function createLog(source$: Observable<unknown>, onAction: (action: unknown) => void): Log {
  const life = new Subscription()
  let hasStarted = false

  function start(epic?: Subscriber<unknown>): void {
    if (hasStarted) return
    hasStarted = true
    const subscription = subscribeDirectly(source$, {
      next(action) {
        onAction(action)
        epic?.next(action)
      },
      error: (error: unknown) => epic?.error(error),
      complete() {
        epic?.complete()
        life.unsubscribe()
      },
    })
    life.add(subscription)
  }

  const shared$ = new Observable((epic) => (hasStarted ? source$.subscribe(epic) : start(epic)))
  return {
    action$: extend(source$, { subscribe: shared$.subscribe.bind(shared$) }),
    start: () => start(),
    life,
  }
}

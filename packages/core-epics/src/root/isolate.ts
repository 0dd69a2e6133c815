import { Observable, type MonoTypeOperatorFunction } from 'rxjs'

/**
 * Makes it safe to start and stop an epic in a running store.
 *
 * What the epic emits while it is being subscribed is held until that is done, as the middleware
 * does at start-up. Otherwise `merge(of(ping()), action$.pipe(ofAction(pong)))` would miss its
 * pong. An error thrown by its teardown is reported, not thrown at whoever stopped it.
 */
export function isolate<Value>(
  onTeardownError: (error: unknown) => void,
): MonoTypeOperatorFunction<Value> {
  return (source$) =>
    new Observable((subscriber) => {
      let held: (() => void)[] | undefined = []
      const pass = (notify: () => void): unknown => (held ? held.push(notify) : notify())

      const subscription = source$.subscribe({
        next: (value) => pass(() => subscriber.next(value)),
        error: (error: unknown) => pass(() => subscriber.error(error)),
        complete: () => pass(() => subscriber.complete()),
      })
      subscriber.add(() => {
        try {
          subscription.unsubscribe()
        } catch (error) {
          onTeardownError(error)
        }
      })

      for (const notify of held) notify()
      held = undefined
    })
}

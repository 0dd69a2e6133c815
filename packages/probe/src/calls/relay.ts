import { Observable, type Observer, type Subscriber } from 'rxjs'

/**
 * Subscribes `observer` to `source$` for as long as `subscriber` is open. A plain `subscribe` could
 * not stop a source that emits without end before it returns.
 */
export function relay<Value>(
  source$: Observable<Value>,
  subscriber: Subscriber<Value>,
  observer: Pick<Observer<Value>, 'next'> & Partial<Observer<Value>>,
): void {
  new Observable<Value>((inner) => {
    subscriber.add(inner)
    return source$.subscribe(inner)
  }).subscribe({
    error: (error: unknown) => subscriber.error(error),
    complete: () => subscriber.complete(),
    ...observer,
  })
}

import { Observable, type Subscriber } from 'rxjs'

/**
 * Lets `around` deliver each value. It changes the subscriber in place: an operator would put one
 * more subscriber in the path of every action, and that is most of what a dispatch costs.
 */
export function aroundNext<Value>(
  source$: Observable<Value>,
  around: (value: Value, next: (value: Value) => void) => void,
): Observable<Value> {
  return new Observable((subscriber: Subscriber<Value>) => {
    const next = subscriber.next.bind(subscriber)
    subscriber.next = (value: Value) => around(value, next)
    return source$.subscribe(subscriber)
  })
}

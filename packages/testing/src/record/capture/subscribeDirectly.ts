import { Observable, type Observer, type Subscription } from 'rxjs'

/** As `subscribe`, less the calls that RxJS puts before `next`, which must not throw. */
export function subscribeDirectly(
  source$: Observable<unknown>,
  observer: Observer<unknown>,
): Subscription {
  return new Observable((subscriber) => {
    subscriber.next = (value) => subscriber.closed || observer.next(value)
    return source$.subscribe(subscriber)
  }).subscribe(observer)
}

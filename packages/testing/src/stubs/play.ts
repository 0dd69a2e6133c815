import { Observable, type Observer } from 'rxjs'
import type { Clock } from '../clock/createClock.ts'
import type { Notification } from '../compat/types.ts'
import type { Marble } from './parseMarbles.ts'

/** Plays the marbles for each subscriber, counting from its subscription. */
export function play<Value>(clock: Clock, marbles: Marble<Value>[]): Observable<Value> {
  return new Observable((subscriber) => {
    for (const { at, notification } of marbles) {
      subscriber.add(
        clock.setTimer(() => notify(subscriber, notification), at, { setter: 'scenario' }),
      )
    }
  })
}

function notify<Value>(observer: Observer<Value>, notification: Notification<Value>): void {
  if (notification.kind === 'N') observer.next(notification.value)
  else if (notification.kind === 'E') observer.error(notification.error)
  else observer.complete()
}

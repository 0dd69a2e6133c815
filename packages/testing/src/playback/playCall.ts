import type { RecordedCall } from '@epickit/probe/recording/types.ts'
import { Observable } from 'rxjs'
import { last } from 'rxjs/operators'

/** A call's replies and its ending. `delayOf` says how long from now what came after that long is due. */
export function playCall(
  call: RecordedCall,
  delayOf: (afterMs: number) => number,
): Observable<unknown> {
  return new Observable((subscriber) => {
    const at = (afterMs: number, notify: () => void): void => {
      if (afterMs === 0) return notify()
      const timer = setTimeout(notify, delayOf(afterMs))
      subscriber.add(() => clearTimeout(timer))
    }
    for (const [afterMs, value] of call.replies) at(afterMs, () => subscriber.next(value))
    if (call.outcome === 'answered') at(call.endedAfterMs!, () => subscriber.complete())
    if (call.outcome === 'failed') at(call.endedAfterMs!, () => subscriber.error(call.error))
  })
}

export function lastValueOf(source$: Observable<unknown>): Promise<unknown> {
  return new Promise((next, error) => source$.pipe(last()).subscribe({ next, error }))
}

/** Of a call that returned at once. */
export function valueOf({ outcome, error, replies }: RecordedCall): unknown {
  if (outcome === 'failed') throw error
  return replies[0]?.[1]
}

/** A function that threw once is still one that gives promises. */
export function returnsOf(calls: RecordedCall[]): RecordedCall['returns'] | undefined {
  return calls.find(({ returns }) => returns !== 'value')?.returns ?? calls[0]?.returns
}

/** It may have been a Subject. What came of the epic's messages is among its replies. */
export function asSubject(stream$: Observable<unknown>): Observable<unknown> {
  return Object.assign(stream$, { next() {}, error() {}, complete() {} })
}

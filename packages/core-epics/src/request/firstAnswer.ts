import { from, isObservable, Observable, of, take } from 'rxjs'

/** What a request function returns. Its first value is the answer. */
export type Reply<Value> = Observable<Value> | PromiseLike<Value>

/** Calls `call` on subscription, and aborts its signal if unsubscribed before the answer. */
export function firstAnswer<Value>(
  call: (signal: AbortSignal) => Reply<Value> | Value,
): Observable<Value> {
  return new Observable((subscriber) => {
    const controller = new AbortController()
    let isSettled = false
    const reply$ = toObservable(call(controller.signal)).pipe(take(1))

    const subscription = reply$.subscribe({
      next(value) {
        isSettled = true
        subscriber.next(value)
        subscriber.complete()
      },
      error: fail,
      complete: () => isSettled || fail(new Error('The request completed without a value.')),
    })

    function fail(error: unknown): void {
      isSettled = true
      subscriber.error(error)
    }

    return () => {
      subscription.unsubscribe()
      if (!isSettled) controller.abort()
    }
  })
}

// Not `from` alone, which would take an array or a string apart.
function toObservable<Value>(reply: Reply<Value> | Value): Observable<Value> {
  const isPromise = typeof (reply as PromiseLike<Value> | undefined)?.then === 'function'
  return isPromise || isObservable(reply) ? from(reply as Reply<Value>) : of(reply as Value)
}

import {
  defer,
  from,
  isObservable,
  of,
  take,
  takeLast,
  tap,
  throwIfEmpty,
  type Observable,
} from 'rxjs'

/** What a request function returns. Its first value is the answer. */
export type Reply<Value> = Observable<Value> | PromiseLike<Value>

/** Calls `call` on subscription, and aborts its signal if unsubscribed before the answer. */
export function firstAnswer<Value>(
  call: (signal: AbortSignal) => Reply<Value> | Value,
): Observable<Value> {
  return defer(() => {
    const controller = new AbortController()
    return toObservable(call(controller.signal)).pipe(
      take(1),
      tap({ unsubscribe: () => controller.abort() }),
      takeLast(1), // Completes first, so that leaving on the answer does not count as cancelling.
      throwIfEmpty(() => new Error('The request completed without a value.')),
    )
  })
}

// Not `from` alone, which would take an array or a string apart.
function toObservable<Value>(reply: Reply<Value> | Value): Observable<Value> {
  return isObservable(reply) ||
    typeof (reply as PromiseLike<Value> | undefined)?.then === 'function'
    ? from(reply as Reply<Value>)
    : of(reply as Value)
}

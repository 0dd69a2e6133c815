import { Observable } from 'rxjs'
import { abortReason, endOfRun } from '../compat/domException.ts'
import { errorWithFrames } from '../compat/errorWithFrames.ts'
import { ASKS_FOR, type RequestLog } from './createRequestLog.ts'
import type { Call } from '@epickit/probe/calls/Call.ts'

export interface RespondOptions {
  /** Lets the reply be an error. Default: the scenario's `mayFail`. */
  mayFail?: boolean
  /** That error. Default: a plain `Error`. */
  error?: unknown
  /** What `audit` calls the request. Default: the dependency that made it. */
  name?: string
  /** Whether `audit` should mind its being cancelled. Default: by its name, such as `deleteItem`. */
  isWrite?: boolean
}

export interface RespondAsyncOptions extends RespondOptions {
  /** Aborting it cancels the request, and rejects the promise. */
  signal?: AbortSignal
}

export interface Responders {
  /** Gives `value` and completes. The explorers vary when; otherwise the scenario's `replies` say. */
  respond: <Value>(value: Value, options?: RespondOptions) => Observable<Value>
  /** `respond` as a promise. */
  respondAsync: <Value>(value: Value, options?: RespondAsyncOptions) => Promise<Value>
}

/** The dependency that is being called, if one is. */
export type Caller = () => Pick<Call, 'name' | 'args'> | undefined

export function createRespond(requestLog: RequestLog, caller: Caller): Responders {
  function respond<Value>(value: Value, options: RespondOptions = {}): Observable<Value> {
    const call = caller()
    const { mayFail, name = call?.name ?? 'respond', isWrite } = options

    return new Observable((subscriber) => {
      const succeed = (): void => {
        subscriber.next(value)
        subscriber.complete()
      }
      const fail = (): void =>
        subscriber.error(options.error ?? errorWithFrames(0, 'The reply failed.'))
      return requestLog.start({
        name,
        args: call?.args ?? [],
        value: call ? undefined : value,
        route: name,
        call: call?.name,
        asksFor: Reflect.get(options, ASKS_FOR),
        isWrite,
        mayFail,
        abort: () => subscriber.error(endOfRun()),
        prepare: (fails) => ({
          answer: fails ? undefined : value,
          isFailure: fails,
          deliver: fails ? fail : succeed,
        }),
      })
    })
  }

  function respondAsync<Value>(value: Value, options: RespondAsyncOptions = {}): Promise<Value> {
    const { signal } = options
    return new Promise((resolve, reject) => {
      if (signal?.aborted) throw abortReason(signal)
      const subscription = respond(value, options).subscribe({ next: resolve, error: reject })
      signal?.addEventListener('abort', () => {
        subscription.unsubscribe()
        reject(abortReason(signal))
      })
    })
  }

  return { respond, respondAsync }
}

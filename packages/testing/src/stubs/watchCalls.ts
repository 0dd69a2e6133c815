import { isObservable, Observable } from 'rxjs'
import { takeWhile } from 'rxjs/operators'
import { tagOf } from '../compat/kinds.ts'
import { interceptDependencies, type Interceptor } from './interceptDependencies.ts'

/** One use of a dependency. Each subscription to an Observable counts as one. */
export interface Call {
  /** Its path in the dependencies: `'api.search'`. */
  name: string
  args: unknown[]
  returns: 'observable' | 'promise' | 'value'
  startedAt: number
  /** Undefined while the call is pending. */
  endedAt?: number
  /** `cancelled`: unsubscribed, other than on taking a value, or its `AbortSignal` was aborted. */
  outcome: 'pending' | 'answered' | 'failed' | 'cancelled'
  values: { at: number; value: unknown }[]
  error?: unknown
}

export interface Watcher extends Pick<Interceptor, 'read'> {
  now: () => number
  /** The time of a reply that comes later than the call itself. */
  replyTime: () => number
  /** Told as each call starts. The object changes as the call goes on. */
  onStart: (call: Call) => void
  onEnd?: (call: Call) => void
  /** Runs the dependency's own code, as opposed to the epic's. */
  inStub?: <Result>(work: () => Result, call: Pick<Call, 'name' | 'args'>) => Result
  /** Runs the epic's code, which a dependency that answers at once reaches from inside its own. */
  inEpic?: (work: () => void, call: Call) => void
}

/** The same dependencies, with each call reported to `watcher`. */
export function watchCalls<Dependencies>(
  dependencies: Dependencies,
  watcher: Watcher,
): Dependencies {
  const { now, replyTime, inStub = (work) => work(), inEpic = (work) => work() } = watcher

  function start(name: string, args: unknown[], returns: Call['returns']): Call {
    const call: Call = { name, args, returns, startedAt: now(), outcome: 'pending', values: [] }
    watcher.onStart(call)
    return call
  }

  function end(
    call: Call,
    outcome: Call['outcome'],
    endedAt: number,
    result?: Partial<Call>,
  ): void {
    if (call.outcome !== 'pending') return
    Object.assign(call, result, { outcome, endedAt })
    watcher.onEnd?.(call)
  }

  function answer(call: Call, at: number, value: unknown): void {
    end(call, 'answered', at, { values: [{ at, value }] })
  }

  function watchCall(name: string, args: unknown[], invoke: () => unknown): unknown {
    let result: unknown
    try {
      result = inStub(invoke, { name, args })
    } catch (error) {
      end(start(name, args, 'value'), 'failed', now(), { error })
      throw error
    }
    if (isObservable(result)) return watchObservable(name, args, result)
    // Asking a lazy thenable, such as superagent's, for its result would send the request again.
    if (tagOf(result) === 'Promise' || result instanceof Promise)
      watchPromise(start(name, args, 'promise'), result as Promise<unknown>)
    else answer(start(name, args, 'value'), now(), result)
    return result
  }

  function watchPromise(call: Call, promise: PromiseLike<unknown>): void {
    const signal = signalIn(call.args)
    const cancel = (): void => end(call, 'cancelled', now())
    signal?.addEventListener('abort', cancel)
    const settle = (record: (result: unknown) => void) => (result: unknown) => {
      signal?.removeEventListener('abort', cancel)
      record(result)
    }
    promise.then(
      settle((value) => answer(call, replyTime(), value)),
      settle((error) => end(call, 'failed', replyTime(), { error })),
    )
  }

  function watchObservable(name: string, args: unknown[], source$: Observable<unknown>): unknown {
    const watched$ = new Observable((subscriber) => {
      const call = start(name, args, 'observable')
      let time = (): number => call.startedAt
      let isDelivering = false
      subscriber.add(() => end(call, isDelivering ? 'answered' : 'cancelled', now()))

      // A synchronous source has to be stopped before there is a subscription to close.
      const whileWanted = takeWhile(() => !subscriber.closed)
      const subscription = inStub(
        () =>
          source$.pipe(whileWanted).subscribe({
            next(value) {
              call.values.push({ at: time(), value })
              isDelivering = true
              inEpic(() => subscriber.next(value), call)
              isDelivering = false
            },
            error(error: unknown) {
              end(call, 'failed', time(), { error })
              inEpic(() => subscriber.error(error), call)
            },
            complete() {
              end(call, 'answered', time())
              inEpic(() => subscriber.complete(), call)
            },
          }),
        call,
      )
      time = replyTime
      return subscription
    })
    return withMembersOf(source$, watched$, (key, ...rest) => watchCall(`${name}.${key}`, ...rest))
  }

  return interceptDependencies(dependencies, {
    call: watchCall,
    stream: (name, source$) => watchObservable(name, [], source$),
    read: watcher.read,
  })
}

function signalIn(args: unknown[]): AbortSignal | undefined {
  return args
    .flatMap((arg) => [arg, (arg as { signal?: unknown } | undefined)?.signal])
    .find((candidate): candidate is AbortSignal => tagOf(candidate) === 'AbortSignal')
}

/**
 * A Subject stays a Subject: all that is not an Observable's own still goes to the original. What is
 * sent into it counts as a call.
 */
function withMembersOf(
  original: object,
  watched$: Observable<unknown>,
  call: Interceptor['call'],
): unknown {
  if (Object.getPrototypeOf(original) === Observable.prototype) return watched$
  return new Proxy(original, {
    get(_target, key) {
      const owner = key in Observable.prototype && key !== 'constructor' ? watched$ : original
      const value: unknown = Reflect.get(owner, key)
      if (typeof value !== 'function' || key === 'constructor') return value
      const method = value.bind(owner) as (...args: unknown[]) => unknown
      return key === 'next' || key === 'error' || key === 'complete'
        ? (...args: unknown[]) => call(key, args, () => method(...args))
        : method
    },
  })
}

import { Observable } from 'rxjs'
import { isObservable, tagOf } from '../values/kinds.ts'
import type { Call } from './Call.ts'
import { followClient, mayBeClient } from './followClient.ts'
import { interceptDependencies, type Interceptor } from './interceptDependencies.ts'
import { relay } from './relay.ts'
import { noticingHandlers, watchPromise } from './watchPromise.ts'
import { withSubscribe } from './withSubscribe.ts'

export interface CallListener extends Pick<Interceptor, 'read' | 'keepsIdentity'> {
  now: () => number
  /** The time of a reply that comes later than the call itself. Default: `now`. */
  replyTime?: () => number
  /** Told as each call starts. The object changes as the call goes on. */
  onStart: (call: Call) => void
  onEnd?: (call: Call) => void
  /** Hands Subjects, and Observables that no function returned, over as they are. */
  skipsConnections?: boolean
  /** Runs the dependency's own code, as opposed to the epic's. */
  inDependency?: <Result>(work: () => Result, call: Pick<Call, 'name' | 'args'>) => Result
  /** Runs the epic's code, which a dependency that answers at once reaches from inside its own. */
  inEpic?: (work: () => void, call: Call) => void
  /**
   * If it gives a function, the calls of a client that `call` returned are watched too, as `getDb().get`.
   * Others may hold the same client, and that function says whether the epic is the one calling.
   */
  followsClient?: (result: unknown, call: Call) => ((path: string) => boolean) | undefined
}

/** As in `db().collection('a').doc('b').get()`. A client that returns itself would never end. */
const MAX_CHAINED = 5

/** The same dependencies, with each call reported to `listener`. */
export function watchCalls<Dependencies>(
  dependencies: Dependencies,
  listener: CallListener,
): Dependencies {
  const { now, replyTime = now, skipsConnections, followsClient } = listener
  const { inDependency = (work) => work(), inEpic = (work) => work() } = listener

  return interceptDependencies(dependencies, {
    call: watchCall,
    stream: (name, source$) => (skipsConnections ? source$ : watchStream(name, [], source$)),
    read: listener.read,
    keepsIdentity: listener.keepsIdentity,
  })

  function watchCall(name: string, args: unknown[], invoke: () => unknown): unknown {
    // What a call sets off at once, as `history.push` does an event, comes after it.
    const at = now()
    let result: unknown
    try {
      result = inDependency(() => noticingHandlers(invoke), { name, args })
    } catch (error) {
      end(start(name, args, 'value', at), 'failed', at, { error })
      throw error
    }
    if (isObservable(result) && !(skipsConnections && 'next' in result))
      return watchStream(name, args, result)
    // Asking a lazy thenable, such as superagent's, for its result would send the request again.
    if (tagOf(result) === 'Promise') followPromise(name, args, result as Promise<unknown>)
    else answer(start(name, args, 'value', at), at, result)
    return result
  }

  function followPromise(name: string, args: unknown[], promise: Promise<unknown>): void {
    const call = start(name, args, 'promise')
    const signal = signalIn(args)
    const cancel = (): void => end(call, 'cancelled', now())
    signal?.addEventListener('abort', cancel)
    watchPromise(promise, (isFulfilled, result) => {
      signal?.removeEventListener('abort', cancel)
      if (isFulfilled) answer(call, replyTime(), result)
      else end(call, 'failed', replyTime(), { error: result })
    })
  }

  function watchStream(name: string, args: unknown[], source$: Observable<unknown>): unknown {
    const watched$ = new Observable((subscriber) => {
      const call = start(name, args, 'observable')
      let time = (): number => call.startedAt
      let isDelivering = false
      subscriber.add(() => end(call, isDelivering ? 'answered' : 'cancelled', now()))

      const observer = {
        next(value: unknown) {
          call.values.push({ at: time(), value })
          follow(call, value)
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
      }
      inDependency(() => relay(source$, subscriber, observer), call)
      time = replyTime
    })
    return withSubscribe(source$, watched$, (key, ...rest) => watchCall(`${name}.${key}`, ...rest))
  }

  function start(name: string, args: unknown[], returns: Call['returns'], startedAt = now()): Call {
    const call: Call = { name, args, returns, startedAt, outcome: 'pending', values: [] }
    listener.onStart(call)
    return call
  }

  function answer(call: Call, at: number, value: unknown): void {
    end(call, 'answered', at, { values: [{ at, value }] })
    follow(call, value)
  }

  function follow(returning: Call, result: unknown): void {
    const { name, args } = returning
    if (!mayBeClient(result) || name.split('()').length > MAX_CHAINED) return
    const isEpicCalling = followsClient?.(result, returning)
    if (!isEpicCalling) return
    const call: Interceptor['call'] = (path, all, invoke) =>
      isEpicCalling(path) ? watchCall(path, all, invoke) : invoke()
    followClient(result, { path: `${name}()`, args, call })
  }

  function end(call: Call, outcome: Call['outcome'], endedAt: number, more?: Partial<Call>): void {
    if (call.outcome !== 'pending') return
    Object.assign(call, more, { outcome, endedAt })
    listener.onEnd?.(call)
  }
}

function signalIn(args: unknown[]): AbortSignal | undefined {
  return args
    .flatMap((arg) => [arg, (arg as { signal?: unknown } | undefined)?.signal])
    .find((candidate): candidate is AbortSignal => tagOf(candidate) === 'AbortSignal')
}

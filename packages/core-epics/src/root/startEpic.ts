import { defer, from, map, Observable, tap, type ObservableInput } from 'rxjs'
import { createGate } from './createGate.ts'

declare const process: { env: { NODE_ENV?: string } }

interface Start {
  name: string
  callEpic: () => ObservableInput<unknown>
  isRestart: boolean
  /** A restart has failed before it was even subscribed to. Its error follows. */
  onFalseStart: () => void
  onTeardownError: (error: unknown) => void
}

/**
 * One run of an epic, which is safe to start and stop in a running store.
 *
 * What the epic emits while it is being subscribed is held until that is done, as the middleware
 * does at start-up. Otherwise `merge(of(ping()), action$.pipe(ofAction(pong)))` would miss its
 * pong. After a false start it is dropped, or it would cue the next false start.
 */
export function startEpic(start: Start): Observable<unknown> {
  const { name, callEpic, isRestart, onFalseStart, onTeardownError } = start

  return new Observable((subscriber) => {
    const errors: unknown[] = []
    const output = createGate(subscriber)
    const subscription = defer(() =>
      process.env.NODE_ENV === 'production' ? callEpic() : checkStream(name, callEpic()),
    )
      .pipe(
        map((value) => checkOutput(name, value)),
        tap({ error: (error: unknown) => errors.push(error) }),
      )
      .subscribe(output.entrance)

    subscriber.add(() => {
      try {
        subscription.unsubscribe()
      } catch (error) {
        onTeardownError(error)
      }
    })
    if (!isRestart || errors.length === 0) return output.open()
    onFalseStart()
    subscriber.error(errors[0])
  })
}

/** In production, RxJS's own complaint has to do. */
function checkStream(name: string, output: ObservableInput<unknown>): Observable<unknown> {
  try {
    return from(output)
  } catch (cause) {
    throw new TypeError(`Epic "${name}" returned no stream. Is a return missing?`, { cause })
  }
}

/** Any object or function may be meant for a middleware: a thunk, a promise, a batch. */
function checkOutput(name: string, output: unknown): unknown {
  if (Object(output) === output) return output
  const what = output === null ? 'null' : typeof output
  throw new TypeError(`Epic "${name}" emitted a non-action (${what}).`, { cause: output })
}

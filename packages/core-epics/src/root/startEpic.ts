import { defer, from, map, Observable, type ObservableInput } from 'rxjs'
import { Crash } from './Crash.ts'
import { createGate } from './createGate.ts'

interface Start {
  name: string
  /** `onStateRead` is for the epic's `state$` to call. */
  callEpic: (onStateRead: () => void) => ObservableInput<unknown>
  isRestart: boolean
  onTeardownError: (error: unknown) => void
}

/**
 * One attempt at running an epic, which is safe to start and stop in a running store. If the epic
 * fails, it errors with a `Crash`.
 *
 * What the epic emits while it is being subscribed is held until that is done, as the middleware
 * does at start-up. Otherwise `merge(of(ping()), action$.pipe(ofAction(pong)))` would miss its
 * pong. After a false start it is dropped, or it would cue the next false start.
 */
export function startEpic(start: Start): Observable<unknown> {
  const { name, callEpic, isRestart, onTeardownError } = start

  return new Observable((subscriber) => {
    const attempt: { hasReadState?: boolean; crash?: Crash } = {}
    const output = createGate(subscriber)
    const subscription = defer(() => {
      const output$ = callEpic(() => (attempt.hasReadState = true))
      return process.env.NODE_ENV === 'production' ? output$ : checkStream(name, output$)
    })
      .pipe(map((value) => checkOutput(name, value)))
      .subscribe({
        ...output.entrance,
        error: (error: unknown) => output.entrance.error((attempt.crash = new Crash(error))),
      })

    subscriber.add(() => {
      try {
        subscription.unsubscribe()
      } catch (error) {
        onTeardownError(error)
      }
    })
    if (!isRestart || !attempt.crash) return output.open()
    subscriber.error(
      new Crash(attempt.crash.error, attempt.hasReadState ? 'badState' : 'falseStart'),
    )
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

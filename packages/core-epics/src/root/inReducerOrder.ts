import { StateObservable } from 'redux-observable'
import { Observable, Subject } from 'rxjs'
import { BY_TYPE } from '@epickit/probe/epics/watchers.ts'
import { createActionIndex } from './createActionIndex.ts'
import { createGate } from './createGate.ts'

/**
 * Runs epics on an `action$` and a `state$` of their own, fed from the store's.
 *
 * The middleware queues each subscriber, and each new state, as a job of its own, and dispatches
 * a job's output before it takes the next:
 *
 *     reducers   cause ── effect
 *     epic 1     cause ── effect
 *     epic 2              effect ── cause
 *
 * Here one job hands the state and the action to every epic, so their output has to wait.
 */
export function inReducerOrder(
  storeAction$: Observable<unknown>,
  storeState$: StateObservable<unknown> | undefined,
  runEpics: (action$: Observable<unknown>, state$: StateObservable<unknown>) => Observable<unknown>,
): Observable<unknown> {
  return new Observable((subscriber) => {
    // A root above this one has done it already, and one index serves both.
    if (BY_TYPE in storeAction$) return runEpics(storeAction$, storeState$!).subscribe(subscriber)

    const { action$, deliver, end } = createActionIndex()
    const stateChange$ = new Subject()
    const state$ = new StateObservable(stateChange$, storeState$?.value)
    // An action can come before the last epic has started: from `of(action)` in a test, say.
    const feed = createGate({
      next(action) {
        stateChange$.next(storeState$?.value)
        deliver(action)
      },
      error: (error: unknown) => subscriber.error(error),
      complete: end,
    })
    subscriber.add(storeAction$.subscribe(feed.entrance))
    runEpics(action$, state$).subscribe(subscriber)
    return feed.open()
  })
}

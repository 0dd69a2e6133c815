import { StateObservable } from 'redux-observable'
import { ignoreElements, Subject, tap, type Observable } from 'rxjs'
import { createActionIndex } from './createActionIndex.ts'

interface EpicInputs<Input, State> {
  action$: Observable<Input>
  state$: StateObservable<State>
  /** Feeds the other two for as long as it is subscribed. */
  feed$: Observable<never>
}

/**
 * The middleware queues each subscriber, and each new state, as a job of its own, and dispatches
 * a job's output before it takes the next:
 *
 *     reducers   cause ── effect
 *     epic 1     cause ── effect
 *     epic 2              effect ── cause
 *
 * Here one job hands the state and the action to every epic, so their output has to wait.
 */
export function inReducerOrder<Input, State>(
  storeAction$: Observable<unknown>,
  storeState$: StateObservable<State>,
): EpicInputs<Input, State> {
  const { action$, deliver } = createActionIndex()
  const stateChange$ = new Subject<State>()
  return {
    action$: action$ as Observable<Input>,
    state$: new StateObservable(stateChange$, storeState$.value),
    feed$: storeAction$.pipe(
      tap((action) => {
        stateChange$.next(storeState$.value)
        deliver(action)
      }),
      ignoreElements(),
    ),
  }
}

import { applyMiddleware, createStore, type Middleware } from 'redux'
import { createEpicMiddleware, type StateObservable } from 'redux-observable'
import { defer, EMPTY, Observable, Subscription } from 'rxjs'
import { catchError, finalize, takeWhile } from 'rxjs/operators'
import type { Clock } from '../clock/createClock.ts'
import { isAction, type UnknownAction } from '../compat/actions.ts'
import { ofSameClass } from '../compat/ofSameClass.ts'
import { preview } from '../text/toSource.ts'
import type { Plan } from './checkScenario.ts'
import type { Verdict } from './createVerdict.ts'
import type { OpenSubscription } from './describeActivity.ts'
import type { Run } from './types.ts'

interface Parts<State> {
  clock: Clock
  verdict: Verdict
  log: Pick<Run<State>, 'actions' | 'states'>
  dependencies: unknown
  /** Called for each action that the epic emits. */
  onOutput: () => void
}

export interface VirtualStore {
  dispatch: (action: UnknownAction) => void
  stopEpic: () => void
  /** The subscriptions to `action$` and `state$` that are open. */
  subscriptions: Set<OpenSubscription>
}

/** A real store with the real epic middleware, and the epic running in it under watch. */
export function createVirtualStore<State>(
  { epic, reducer, preloadedState, invariant }: Plan<State>,
  { clock, verdict, log, dependencies, onOutput }: Parts<State>,
): VirtualStore {
  const subscriptions = new Set<OpenSubscription>()
  const running = new Subscription()
  let isInput = false

  // It comes after the epic middleware, so it sees just what the reducer sees.
  const logger: Middleware<object, State> = (api) => (next) => (dispatched) => {
    if (verdict.failure) return
    const action = dispatched as UnknownAction
    const at = clock.scheduler.frame
    log.actions.push({ at, action, from: isInput ? 'input' : 'epic' })
    isInput = false
    clock.context.after = String(action.type)
    try {
      next(action)
    } catch (error) {
      return verdict.threw('the reducer', error)
    }
    const state = api.getState()
    log.states.push({ at, state })
    if (invariant) verdict.check('invariant', () => invariant(state, action), state)
  }

  const epicMiddleware = createEpicMiddleware<UnknownAction, UnknownAction, State>()
  const store = createStore(
    reducer,
    preloadedState as State,
    applyMiddleware(epicMiddleware, logger),
  )
  log.states.push({ at: 0, state: store.getState() })

  epicMiddleware.run((action$, state$) => {
    const output$ = defer(() => {
      const output = epic(counted('action$', action$), countedState(state$), dependencies)
      if (!output) throw new TypeError('It returned no stream. Is a return missing?')
      return output
    }).pipe(
      takeWhile(mayDispatch),
      catchError((error: unknown) => {
        verdict.threw('the epic', error)
        return EMPTY
      }),
    )
    return new Observable((subscriber) => running.add(output$.subscribe(subscriber)))
  })

  function mayDispatch(output: unknown): output is UnknownAction {
    if (isAction(output)) onOutput()
    else
      verdict.fail('non-action', `the epic emitted ${preview(output)}, which is not an action.`, {
        cause: output,
      })
    return !verdict.failure
  }

  function counted<Stream extends Observable<unknown>>(to: string, source$: Stream): Stream {
    const counted$ = defer(() => {
      const subscription = { to, since: clock.scheduler.frame, after: clock.context.after }
      subscriptions.add(subscription)
      return source$.pipe(finalize(() => subscriptions.delete(subscription)))
    })
    return ofSameClass(source$, counted$)
  }

  function countedState(state$: StateObservable<State>): StateObservable<State> {
    return Object.defineProperty(counted('state$', state$), 'value', {
      get: () => state$.value,
    })
  }

  return {
    subscriptions,
    stopEpic: () => running.unsubscribe(),
    dispatch(action) {
      isInput = true
      store.dispatch(action)
    },
  }
}

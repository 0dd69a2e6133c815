import { WATCHERS, type Watcher } from '@epickit/probe/epics/watchers.ts'
import type { StateObservable } from 'redux-observable'
import { defer, EMPTY, from, Observable, Subscription } from 'rxjs'
import { catchError, takeWhile, tap } from 'rxjs/operators'
import type { Clock } from '../clock/createClock.ts'
import type { UnknownAction } from '@epickit/probe/values/actions.ts'
import { ofSameClass } from '../compat/ofSameClass.ts'
import { preview } from '@epickit/probe/values/toSource.ts'
import { isDispatchable, type Plan } from './checkScenario.ts'
import type { Verdict } from './createVerdict.ts'
import type { OpenSubscription } from './describeActivity.ts'

export interface EpicHooks {
  dependencies: unknown
  /** Called for each action that the epic or a thunk emits. */
  onOutput: () => void
  /** Told which of a root epic's children emitted each action. */
  onEmit?: (action: unknown, name: string) => void
  /** Whether a child's error fails the run even if its root has an `onError`. */
  isStrict?: boolean
}

export interface WatchedEpic<State> {
  epic: (
    action$: Observable<UnknownAction>,
    state$: StateObservable<State>,
  ) => Observable<UnknownAction>
  stopEpic: () => void
  /** The subscriptions to `action$` and `state$` that are open. */
  subscriptions: Set<OpenSubscription>
}

const SOURCE = Symbol('source')

/** The scenario's epic, with its errors and bad output failing the run, and its subscriptions listed. */
export function watchEpic<State>(
  plan: Plan<State>,
  {
    clock,
    verdict,
    dependencies,
    onOutput,
    onEmit,
    isStrict,
  }: EpicHooks & { clock: Clock; verdict: Verdict },
): WatchedEpic<State> {
  const subscriptions = new Set<OpenSubscription>()
  const running = new Subscription()

  const epic: WatchedEpic<State>['epic'] = (action$, state$) => {
    const output$ = defer(() => {
      const output = plan.epic(counted('action$', action$), watchedState(state$), dependencies)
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
  }

  function mayDispatch(output: unknown): output is UnknownAction {
    if (isDispatchable(output, plan)) onOutput()
    else {
      const hint =
        typeof output === 'function' ? ' If it is a thunk, give the scenario `middleware`.' : ''
      verdict.fail(
        'non-action',
        `the epic emitted ${preview(output)}, which is not an action.${hint}`,
        { cause: output },
      )
    }
    return !verdict.failure
  }

  // Subscribers go straight to the source: a root may have hundreds, and each sees every action.
  function counted<Stream extends Observable<unknown>>(to: string, source$: Stream): Stream {
    const counted$ = new Observable((subscriber) => {
      const subscription = { to, since: clock.scheduler.frame, after: clock.context.after }
      subscriptions.add(subscription)
      subscriber.add(() => subscriptions.delete(subscription))
      return source$.subscribe(subscriber)
    })
    return ofSameClass(source$, counted$)
  }

  function watchedState(state$: StateObservable<State>): StateObservable<State> {
    const watcher: Watcher = {
      onError(error, name, isHandled) {
        if (isStrict || !isHandled) verdict.threw(`the epic "${name}"`, error)
        return !isHandled
      },
      wrap:
        onEmit &&
        ((name, child) =>
          (...args) =>
            from(child(...args)).pipe(tap((action) => onEmit(action, name)))),
    }
    const watched$ = Object.assign(counted('state$', state$), {
      [SOURCE]: state$,
      [WATCHERS]: [watcher],
    })
    return Object.defineProperty(watched$, 'value', { get: sourceValue })
  }

  return { epic, subscriptions, stopEpic: () => running.unsubscribe() }
}

// One getter for all runs: V8 would keep a closure, and its whole run, until a full collection.
function sourceValue(this: { [SOURCE]: StateObservable<unknown> }): unknown {
  return this[SOURCE].value
}

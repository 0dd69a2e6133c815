import { WATCHERS, type AnyEpic, type Watcher } from '@epickit/probe/epics/watchers.ts'
import type { StateObservable } from 'redux-observable'
import { defer, EMPTY, identity, Observable, Subscription } from 'rxjs'
import { catchError, filter, map, takeWhile } from 'rxjs/operators'
import type { Clock } from '../clock/createClock.ts'
import type { UnknownAction } from '@epickit/probe/values/actions.ts'
import { isPromise } from '@epickit/probe/values/kinds.ts'
import { ofSameClass } from '../compat/ofSameClass.ts'
import { preview } from '@epickit/probe/values/toSource.ts'
import { isDispatchable, type Plan } from './checkScenario.ts'
import type { Tracer } from './createTracer.ts'
import type { Verdict } from './createVerdict.ts'
import type { OpenSubscription } from './describeActivity.ts'

export interface EpicHooks {
  dependencies: unknown
  /** Called for each action that the epic or a thunk emits. */
  onOutput: () => void
  tracer?: Tracer
  /** Gives the epics this in place of each state. */
  showState?: (state: unknown) => unknown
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
    tracer,
    showState,
  }: EpicHooks & { clock: Clock; verdict: Verdict },
): WatchedEpic<State> {
  const subscriptions = new Set<OpenSubscription>()
  const running = new Subscription()

  const epic: WatchedEpic<State>['epic'] = (action$, state$) => {
    const output$ = defer(() => {
      const output = traced(plan.epic as AnyEpic)(
        counted('action$', action$),
        watchedState(state$),
        dependencies,
      )
      if (!output) throw new TypeError('It returned no stream. Is a return missing?')
      return output
    }).pipe(
      tracer?.emitting ?? identity,
      plan.recording?.hasNonActions ? filter(isNoThunk) : identity,
      takeWhile(mayDispatch),
      catchError((error: unknown) => {
        verdict.threw('the epic', error)
        return EMPTY
      }),
    )
    return new Observable((subscriber) => running.add(output$.subscribe(subscriber)))
  }

  function traced(inner: AnyEpic, name?: string): AnyEpic {
    if (!tracer) return inner
    return (action$, state$, ...rest) =>
      inner(tracer.follow(action$, 'actions', name), tracer.follow(state$, 'states', name), ...rest)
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
      const { after, cause } = clock.context
      const subscription = { to, since: clock.scheduler.frame, after, cause }
      subscriptions.add(subscription)
      subscriber.add(() => subscriptions.delete(subscription))
      return source$.subscribe(subscriber)
    })
    return ofSameClass(source$, counted$)
  }

  function watchedState(state$: StateObservable<State>): StateObservable<State> {
    const watcher: Watcher = {
      onError(error, name, isHandled) {
        if (plan.strictErrors || !isHandled) verdict.threw(`the epic "${name}"`, error)
        return !isHandled
      },
      wrap: (name, child) => traced(child, name),
    }
    const shown$ = showState ? ofSameClass(state$, state$.pipe(map(showState))) : state$
    const source = showState
      ? {
          get value() {
            return showState(state$.value)
          },
        }
      : state$
    const watched$ = Object.assign(counted('state$', shown$), {
      [SOURCE]: source,
      [WATCHERS]: [watcher],
    })
    return Object.defineProperty(watched$, 'value', { get: sourceValue })
  }

  return { epic, subscriptions, stopEpic: () => running.unsubscribe() }
}

/** What a recorded thunk, promise or list dispatched is among the recording's inputs. */
function isNoThunk(output: unknown): boolean {
  return !(typeof output === 'function' || isPromise(output) || Array.isArray(output))
}

// One getter for all runs: V8 would keep a closure, and its whole run, until a full collection.
function sourceValue(this: { [SOURCE]: StateObservable<unknown> }): unknown {
  return this[SOURCE].value
}

import type { StateObservable } from 'redux-observable'
import { asyncScheduler, defer, EMPTY, of, retry } from 'rxjs'
import type { Observable, ObservableInput } from 'rxjs'
import { byType } from '../actions/byType.ts'
import { AHEAD } from './createActionIndex.ts'
import { createReporter } from './createReporter.ts'
import { IS_ROOT, type Scope } from './scopeOf.ts'
import { startEpic, type Crash } from './startEpic.ts'
import { stateForChild } from './stateForChild.ts'
import type { NamedEpic } from './types.ts'

const WINDOW_MS = 5000
const MAX_RESTARTS = 10
/** More than any app's actions in the window, so only an epic that dispatches its own cue meets it. */
const MAX_TRIES_ON_BAD_STATE = 5000

/** Runs one epic, reporting and restarting it when it fails. The result never errors. */
export function supervise(
  { name, epic }: NamedEpic,
  scope: Scope,
  action$: Observable<unknown>,
  state$: StateObservable<unknown>,
  dependencies: unknown,
): Observable<unknown> {
  const reporter = createReporter(name, scope)
  const mayRestart = limitedTo(MAX_RESTARTS)
  const mayTryOnBadState = limitedTo(MAX_TRIES_ON_BAD_STATE)
  let isRestart = false
  let hasReadState = false
  let wasBadState = false

  return defer(() =>
    startEpic({ name: scope.path + name, callEpic, isRestart, onTeardownError: reporter.failed }),
  ).pipe(retry({ delay: cueToRestart }))

  function callEpic(): ObservableInput<unknown> {
    hasReadState = false
    const ownState$ = stateForChild(state$, { scope, name }, () => (hasReadState = true))
    const watched = (IS_ROOT in epic ? [] : scope.watchers).reduce(
      (inner, watcher) => watcher.wrap?.(scope.path + name, inner) ?? inner,
      epic,
    )
    return watched(action$, ownState$, dependencies)
  }

  //     state    user ── null ──────────────── null ──── null ──── user
  //     epic     runs ── fails, false start ── tried ─── tried ─── runs
  //
  // A bad state can last for any number of actions, so those tries are neither reported again nor
  // taken from the epic's few restarts.
  function cueToRestart({ error, isFalseStart }: Crash): Observable<unknown> {
    const isBadState = isFalseStart && hasReadState
    if (!(isBadState && wasBadState)) reporter.failed(error)
    wasBadState = isBadState
    isRestart = true

    if (isBadState ? mayTryOnBadState() : mayRestart()) {
      return isFalseStart ? byType(action$, [AHEAD]) : of('at once')
    }
    reporter.gaveUp()
    return EMPTY
  }
}

/** Gives a function that is true for its first `count` calls in any window. */
function limitedTo(count: number): () => boolean {
  const times: number[] = []
  return () => {
    const now = asyncScheduler.now()
    times.push(now)
    while (now - times[0]! >= WINDOW_MS) times.shift()
    return times.length <= count
  }
}

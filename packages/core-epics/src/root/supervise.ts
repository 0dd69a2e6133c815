import type { AnyEpic } from '@epickit/probe/epics/watchers.ts'
import type { StateObservable } from 'redux-observable'
import { asyncScheduler, catchError, EMPTY, expand, filter, map, of, take } from 'rxjs'
import type { Observable, ObservableInput } from 'rxjs'
import { byType } from '../actions/byType.ts'
import { Crash } from './Crash.ts'
import { AHEAD } from './createActionIndex.ts'
import { createReporter } from './createReporter.ts'
import { IS_ROOT, type Scope } from './scopeOf.ts'
import { startEpic } from './startEpic.ts'
import { stateForChild } from './stateForChild.ts'
import type { NamedEpic } from './types.ts'

const WINDOW_MS = 5000
const MAX_RESTARTS = 10
/** More than any app's actions in the window, so only an epic that dispatches its own cue meets it. */
const MAX_TRIES_ON_BAD_STATE = 5000

/** Runs one epic, reporting and restarting it when it fails. The result never errors. */
export function supervise(
  child: NamedEpic,
  scope: Scope,
  action$: Observable<unknown>,
  state$: StateObservable<unknown>,
  dependencies: unknown,
): Observable<unknown> {
  const name = scope.path + child.name
  const reporter = createReporter(name, scope)
  const mayRestart = limitedTo(MAX_RESTARTS)
  const mayTryOnBadState = limitedTo(MAX_TRIES_ON_BAD_STATE)

  // expand: each crash that is passed on cues one more attempt, with nothing of the others kept.
  return attempt().pipe(
    expand((output) => (output instanceof Crash ? attempt(output) : EMPTY)),
    filter((output) => !(output instanceof Crash)),
  )

  function attempt(lastCrash?: Crash): Observable<unknown> {
    const isRestart = lastCrash !== undefined
    return startEpic({ name, callEpic, isRestart, onTeardownError: reporter.failed }).pipe(
      catchError((crash: Crash) => cueToRestart(crash, lastCrash)),
    )
  }

  function callEpic(onStateRead: () => void): ObservableInput<unknown> {
    const ownState$ = stateForChild(state$, { ...scope, path: `${name}/` }, onStateRead)
    const watched = (IS_ROOT in child.epic ? [] : scope.watchers).reduce(
      (inner, watcher) => watcher.wrap?.(name, inner) ?? inner,
      child.epic as AnyEpic,
    )
    return watched(action$, ownState$, dependencies)
  }

  //     state    user ── null ──────────────── null ──── null ──── user
  //     epic     runs ── fails, false start ── tried ─── tried ─── runs
  //
  // A bad state can last for any number of actions, so those tries are neither reported again nor
  // taken from the epic's few restarts.
  function cueToRestart(crash: Crash, lastCrash?: Crash): Observable<Crash> {
    const isBadState = crash.kind === 'badState'
    if (!isBadState || lastCrash?.kind !== 'badState') reporter.failed(crash.error)

    if (!(isBadState ? mayTryOnBadState() : mayRestart())) {
      reporter.gaveUp()
      return EMPTY
    }
    if (crash.kind === 'failure') return of(crash)
    return byType(action$, [AHEAD]).pipe(
      take(1),
      map(() => crash),
    )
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

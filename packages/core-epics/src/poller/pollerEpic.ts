import {
  BehaviorSubject,
  catchError,
  concat,
  concatMap,
  defer,
  distinctUntilChanged,
  EMPTY,
  identity,
  ignoreElements,
  map,
  merge,
  mergeMap,
  of,
  repeat,
  skip,
  startWith,
  switchMap,
  takeWhile,
  tap,
  type Observable,
} from 'rxjs'
import { ofAction } from '../actions/ofAction.ts'
import type { ActionPattern } from '../actions/types.ts'
import type { UnknownAction } from '../compat/types.ts'
import { environmentOf } from '../feature/environmentOf.ts'
import type { FeatureSettings } from '../feature/resolveFeature.ts'
import { sliceAfter } from '../feature/sliceAfter.ts'
import type { FeatureEpic } from '../feature/types.ts'
import { deadline } from '../request/deadline.ts'
import type { Reply } from '../request/firstAnswer.ts'
import { sendRequest, type Outcome, type RequestContext } from '../request/sendRequest.ts'
import { toFailure } from '../request/toFailure.ts'
import { wait } from '../request/wait.ts'
import type { PollerActions } from './pollerActions.ts'
import { runsByKey } from './runsByKey.ts'
import type { Poll, PollerState, PollKey, PollRun } from './types.ts'
import { whetherAwake, type PausePolicy } from './whetherAwake.ts'

interface Settings<Arg, Value, State, Dependencies>
  extends FeatureSettings<PollerState<Arg, Value>>, PausePolicy {
  actions: PollerActions<Arg, Value>
  fetch: (arg: Arg, context: RequestContext<State, Dependencies>) => Reply<Value>
  intervalMsAfter: (value: Value) => number
  until: (value: Value) => boolean
  deadlineMs: number | undefined
  selectPoll: (state: unknown, key: PollKey) => Poll<Value>
  restartOn: readonly ActionPattern[]
}

export function pollerEpic<Arg, Value, State, Dependencies>(
  settings: Settings<Arg, Value, State, Dependencies>,
): FeatureEpic<State, Dependencies> {
  const { actions, fetch, intervalMsAfter, until, deadlineMs, restartOn, resetOn } = settings
  const { started, stopped, cleared, finished, failed } = actions

  return (action$, state$, dependencies) => {
    const environment = environmentOf(dependencies)
    const awake$ = new BehaviorSubject(true)

    const polls$ = action$.pipe(
      ofAction(started, stopped, cleared, finished, failed, ...restartOn, ...resetOn),
      sliceAfter(state$, settings),
      runsByKey(),
      // mergeMap: keys go on side by side. switchMap: within a key, a start or a stop cancels the
      // request and the timer of the run before.
      mergeMap((run$) => run$.pipe(switchMap((run) => (run ? poll(run) : EMPTY)))),
    )
    // The page is watched first, and all along, so that a poll that starts while hidden knows it.
    const watchPage$ = whetherAwake(environment, settings).pipe(
      tap((awake) => awake$.next(awake)),
      ignoreElements(),
    )
    return merge(watchPage$, polls$)

    function poll(run: PollRun<Arg>): Observable<UnknownAction> {
      return merge(pauses(run), fetchAndRest(run).pipe(repeat())).pipe(
        takeWhile((action) => !finished.match(action) && !failed.match(action), true),
        deadlineMs === undefined ? identity : deadline(deadlineMs),
        catchError((error: unknown) => of(failed({ ...run, error: toFailure(error) }))),
      )
    }

    // The rest follows the answer, so requests never overlap and a slow server still gets through.
    function fetchAndRest(run: PollRun<Arg>): Observable<UnknownAction> {
      return sendRequest(
        (signal) => fetch(run.arg, { signal, state: state$.value, dependencies }),
        {
          ...settings,
          random: environment.random,
          before$: defer(untilAwake),
          patienceMs: Infinity,
        },
      ).pipe(concatMap((outcome) => report(run, outcome)))
    }

    function untilAwake(): Observable<never> {
      // Leaving a Subject means searching its subscribers, and every live poll is one of them.
      if (awake$.value) return EMPTY
      return awake$.pipe(
        takeWhile((awake) => !awake),
        ignoreElements(),
      )
    }

    function pauses(run: PollRun<Arg>): Observable<UnknownAction> {
      const wasPaused = settings.selectPoll(state$.value, run.key).status === 'paused'
      return awake$.pipe(
        startWith(!wasPaused),
        distinctUntilChanged(),
        skip(1),
        map((awake) => (awake ? actions.resumed(run) : actions.paused(run))),
      )
    }
  }

  function report(run: PollRun<Arg>, outcome: Outcome<Value>): Observable<UnknownAction> {
    if (outcome.kind === 'failed') return of(failed({ ...run, error: outcome.error }))
    if (outcome.kind === 'retrying') {
      return of(actions.retrying({ ...run, error: outcome.error, waitMs: outcome.waitMs }))
    }
    const { value } = outcome
    if (until(value)) return of(finished({ ...run, value }))
    return concat(
      of(actions.answered({ ...run, value })),
      defer(() => wait(intervalMsAfter(value))),
    )
  }
}

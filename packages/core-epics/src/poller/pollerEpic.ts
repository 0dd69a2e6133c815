import {
  catchError,
  concat,
  distinctUntilChanged,
  EMPTY,
  expand,
  identity,
  map,
  merge,
  mergeMap,
  of,
  skip,
  startWith,
  switchMap,
  takeUntil,
  takeWhile,
  type Observable,
} from 'rxjs'
import type { ActionPattern } from '../actions/types.ts'
import type { UnknownAction } from '../compat/types.ts'
import { environmentOf } from '../feature/environmentOf.ts'
import { followSlice } from '../feature/followSlice.ts'
import { reportOf } from '../feature/reportOf.ts'
import type { FeatureSettings } from '../feature/resolveFeature.ts'
import type { FeatureEpic } from '../feature/types.ts'
import type { Reply } from '../request/firstAnswer.ts'
import { limitTo } from '../request/limitTo.ts'
import type { Failure } from '../request/RequestError.ts'
import { sendRequest, type Outcome, type RequestContext } from '../request/sendRequest.ts'
import { toFailure } from '../request/toFailure.ts'
import { asWritten } from './asWritten.ts'
import { haveSameRuns } from './haveSameRuns.ts'
import { isNotModified } from './isNotModified.ts'
import type { PollerActions } from './pollerActions.ts'
import { rest } from './rest.ts'
import { runsByKey } from './runsByKey.ts'
import type { Poll, PollerState, PollKey, PollRun } from './types.ts'
import { watchPage, type PausePolicy } from './watchPage.ts'

interface Settings<Arg, Value, State, Dependencies>
  extends FeatureSettings<PollerState<Arg, Value>>, PausePolicy {
  actions: PollerActions<Arg, Value>
  fetch: (arg: Arg, context: RequestContext<State, Dependencies>) => Reply<Value>
  intervalMsAfter: (report: PollRun<Arg> | { value: Value }) => number
  until: (value: Value) => boolean
  deadlineMs: number | undefined
  selectPoll: (state: unknown, key: PollKey) => Poll<Value>
  restartOn: readonly ActionPattern[]
}

export function pollerEpic<Arg, Value, State, Dependencies>(
  settings: Settings<Arg, Value, State, Dependencies>,
): FeatureEpic<State, Dependencies> {
  type Polls = PollerState<Arg, Value>
  const { actions, fetch, intervalMsAfter, until, deadlineMs, restartOn } = settings
  const { started, answered, notModified, retrying, finished, failed } = actions

  return (action$, state$, dependencies) => {
    const environment = environmentOf(dependencies)
    const page = watchPage(environment, settings)
    const policy = {
      ...settings,
      random: environment.random,
      before$: page.untilAwake$,
      backOff,
      patienceMs: Infinity,
    }

    const polls$ = action$.pipe(
      followSlice(state$, settings, { inputs: [started, ...restartOn], isSameWork }),
      runsByKey(),
      // mergeMap: keys go on side by side. switchMap: within a key, a start or a stop cancels the
      // request and the timer of the run before.
      mergeMap((run$) => run$.pipe(switchMap((run) => (run ? poll(run) : EMPTY)))),
    )
    // The page is watched first, and all along, so that a poll that starts while hidden knows it.
    return merge(page.watch$, polls$)

    function poll(run: PollRun<Arg>): Observable<UnknownAction> {
      return merge(pauses(run), fetchOnAndOn(run)).pipe(
        takeWhile((action) => !finished.match(action) && !failed.match(action), true),
        deadlineMs === undefined ? identity : limitTo(deadlineMs),
        catchError((error: unknown) => of(failed({ ...run, error: toFailure(error) }))),
      )
    }

    // expand: each answer leads to a rest and the next fetch. So requests never overlap, and a slow
    // server still gets through.
    function fetchOnAndOn(run: PollRun<Arg>): Observable<UnknownAction> {
      return fetchOnce(run).pipe(
        expand((action) =>
          answered.match(action) || notModified.match(action)
            ? concat(rest(intervalMsAfter(action.payload), page.stirred$), fetchOnce(run))
            : EMPTY,
        ),
      )
    }

    function fetchOnce(run: PollRun<Arg>): Observable<UnknownAction> {
      return sendRequest(
        (signal) => fetch(asWritten(run.arg), { signal, state: state$.value, dependencies }),
        policy,
      ).pipe(
        map((outcome) => (isNotModified(outcome) ? keepData(run) : toAction(run, outcome))),
        // A 304 has become an answer, so it is not retried, whatever `retry.when` says.
        takeWhile((action) => retrying.match(action), true),
      )
    }

    /** As a browser's cache does, it answers a 304 with the data that it has. */
    function keepData(run: PollRun<Arg>): UnknownAction {
      const value = settings.selectPoll(state$.value, run.key).data
      return value === undefined ? notModified(run) : toAction(run, { kind: 'answered', value })
    }

    /** The network's return cuts a backoff short, but not the part that the server asked for. */
    function backOff(waitMs: number, { retryAfterMs }: Failure): Observable<never> {
      return merge(
        rest(waitMs, page.stirred$).pipe(takeUntil(page.reconnected$)),
        retryAfterMs ? rest(retryAfterMs, page.stirred$) : EMPTY,
      )
    }

    function pauses(run: PollRun<Arg>): Observable<UnknownAction> {
      const wasPaused = settings.selectPoll(state$.value, run.key).status === 'paused'
      return page.awake$.pipe(
        startWith(!wasPaused),
        distinctUntilChanged(),
        skip(1),
        map((awake) => (awake ? actions.resumed(run) : actions.paused(run))),
      )
    }
  }

  function toAction(run: PollRun<Arg>, outcome: Outcome<Value>): UnknownAction {
    if (outcome.kind !== 'answered') return reportOf(actions, run, outcome)
    const { value } = outcome
    return until(value) ? finished({ ...run, value }) : answered({ ...run, value })
  }

  /** A tick starts and stops nothing, so it is spared a look at every other key. */
  function isSameWork(before: Polls, after: Polls, action: unknown): boolean {
    return answered.match(action) || retrying.match(action) || haveSameRuns(before, after)
  }
}

import {
  catchError,
  distinctUntilChanged,
  EMPTY,
  exhaustMap,
  filter,
  map,
  merge,
  of,
  skip,
  startWith,
  switchMap,
  take,
  takeWhile,
  withLatestFrom,
  type Observable,
} from 'rxjs'
import { isTriggered } from '../actions/isTriggered.ts'
import type { UnknownAction } from '../compat/types.ts'
import { followSlice } from '../feature/followSlice.ts'
import { randomOf } from '../feature/randomOf.ts'
import { reportOf } from '../feature/reportOf.ts'
import type { FeatureSettings } from '../feature/resolveFeature.ts'
import { sameValue } from '../feature/sameValue.ts'
import type { FeatureEpic } from '../feature/types.ts'
import type { Failure } from '../request/RequestError.ts'
import { sendRequest, type Outcome } from '../request/sendRequest.ts'
import { toFailure } from '../request/toFailure.ts'
import { countdown } from './countdown.ts'
import type { DeepLinkActions } from './deepLinkActions.ts'
import { liveLink } from './liveLink.ts'
import type { AuthStatus, DeepLinkState, Resolve } from './types.ts'

interface Settings<Target, Data, Item, State, Dependencies> extends FeatureSettings<
  DeepLinkState<Target, Item>
> {
  actions: DeepLinkActions<Target, Item>
  selectData: (state: State, target: Target) => Data | null | undefined
  selectLoadError?: (state: State, target: Target) => unknown
  resolve: Resolve<Target, Data, Item, State, Dependencies>
  /** Auth as this target sees it: always `signedIn` if it needs none. */
  authFor: (target: Target, state: State) => AuthStatus
}

type Load<Data> = { data: Data } | { error: Failure }

export function deepLinkEpic<Target, Data, Item, State, Dependencies>(
  settings: Settings<Target, Data, Item, State, Dependencies>,
): FeatureEpic<State, Dependencies> {
  const { actions, selectSlice, selectData, selectLoadError, resolve, authFor, timeoutMs } =
    settings
  const { linkOpened, closed, signInRequired, resumed, found, notFound, failed } = actions
  const endings = [found, notFound, failed]

  return (action$, state$, dependencies) => {
    const random = randomOf(dependencies)

    return action$.pipe(
      followSlice(state$, settings, { inputs: [linkOpened], isSameWork }),
      distinctUntilChanged((a, b) => liveLink(a) === liveLink(b)),
      // switchMap: closing, or another link, cancels this one at any stage.
      switchMap(attend),
    )

    function attend(slice: DeepLinkState<Target, Item>): Observable<UnknownAction> {
      const link = liveLink(slice)
      if (!link) return EMPTY
      const { target } = link
      // `state$` speaks before `action$`, so a link could otherwise act on its successor's state.
      const linkState$ = state$.pipe(
        takeWhile((state) => sameValue(liveLink(selectSlice(state)), link)),
      )
      const step = slice.status === 'open' ? closeOnSignOut : follow
      return step(target, linkState$).pipe(
        catchError((error: unknown) => of(failed({ target, error: toFailure(error) }))),
      )
    }

    /** While a person is signing in, the clock stands still and nothing is resolved. */
    function follow(target: Target, linkState$: Observable<State>): Observable<UnknownAction> {
      const signingIn$ = linkState$.pipe(
        map((state) => authFor(target, state)),
        filter((auth) => auth !== 'unknown'),
        map((auth) => auth === 'signedOut'),
        startWith(selectSlice(state$.value).status === 'signInRequired'),
        distinctUntilChanged(),
      )
      const timeout$ = countdown(timeoutMs, signingIn$)
      const prompt$ = signingIn$.pipe(
        skip(1),
        map((signingIn) => (signingIn ? signInRequired({ target }) : resumed({ target }))),
      )
      const open$ = signingIn$.pipe(
        switchMap((signingIn) => (signingIn ? EMPTY : openOnceLoaded(target, linkState$))),
      )
      return merge(timeout$, prompt$, open$).pipe(
        takeWhile((action) => !isTriggered(endings, action), true),
      )
    }

    function openOnceLoaded(
      target: Target,
      linkState$: Observable<State>,
    ): Observable<UnknownAction> {
      return linkState$.pipe(
        map((state) => loadFor(target, state)),
        filter((load) => load !== undefined),
        // withLatestFrom: the load is the trigger. The state is only looked at, as it is just then.
        withLatestFrom(state$),
        // exhaustMap: the first load is resolved, and any that come meanwhile are ignored.
        exhaustMap(([load, state]) => resolveTarget(target, load, state)),
      )
    }

    function resolveTarget(
      target: Target,
      load: Load<Data>,
      state: State,
    ): Observable<UnknownAction> {
      if ('error' in load) return of(failed({ target, error: load.error }))
      return sendRequest((signal) => resolve(target, load.data, { signal, state, dependencies }), {
        ...settings,
        random,
      }).pipe(map((outcome) => toAction(target, outcome)))
    }

    function closeOnSignOut(
      target: Target,
      linkState$: Observable<State>,
    ): Observable<UnknownAction> {
      return linkState$.pipe(
        filter((state) => authFor(target, state) === 'signedOut'),
        take(1),
        map(() => closed()),
      )
    }
  }

  /** How the wait for data and auth has ended, or undefined while it goes on. */
  function loadFor(target: Target, state: State): Load<Data> | undefined {
    const { awaitsLoad, loadError } = selectSlice(state)
    const auth = authFor(target, state)
    if (auth === 'signedOut') return undefined
    if (loadError) return { error: loadError }
    if (auth !== 'signedIn') return undefined
    const data = awaitsLoad ? undefined : selectData(state, target)
    if (data != null) return { data }
    const error = selectLoadError?.(state, target)
    return error ? { error: settings.toFailure(error) } : undefined
  }

  function toAction(target: Target, outcome: Outcome<Item | null | undefined>): UnknownAction {
    if (outcome.kind !== 'answered') return reportOf(actions, { target }, outcome)
    return outcome.value == null ? notFound({ target }) : found({ target, item: outcome.value })
  }
}

function isSameWork<Slice extends DeepLinkState<unknown, unknown>>(a: Slice, b: Slice): boolean {
  return a.status === b.status && sameValue(liveLink(a), liveLink(b))
}

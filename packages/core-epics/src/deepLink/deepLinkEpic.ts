import {
  catchError,
  distinctUntilChanged,
  distinctUntilKeyChanged,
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
import { ofAction } from '../actions/ofAction.ts'
import type { UnknownAction } from '../compat/types.ts'
import { environmentOf } from '../feature/environmentOf.ts'
import type { FeatureSettings } from '../feature/resolveFeature.ts'
import { sliceAfter } from '../feature/sliceAfter.ts'
import type { FeatureEpic } from '../feature/types.ts'
import type { Failure } from '../request/RequestError.ts'
import { sendRequest, type Outcome } from '../request/sendRequest.ts'
import { toFailure } from '../request/toFailure.ts'
import { countdown } from './countdown.ts'
import type { DeepLinkActions } from './deepLinkActions.ts'
import type { AuthStatus, DeepLinkState, DeepLinkStatus, Resolve } from './types.ts'

interface Settings<Target, Data, Item, State, Dependencies> extends FeatureSettings<
  DeepLinkState<Target, Item>
> {
  actions: DeepLinkActions<Target, Item>
  selectData: (state: State) => Data | undefined
  resolve: Resolve<Target, Data, Item, State, Dependencies>
  /** Auth as this target sees it: always `signedIn` if it needs none. */
  authFor: (target: Target, state: State) => AuthStatus
}

type Load<Data> = { data: Data } | { error: Failure }

export function deepLinkEpic<Target, Data, Item, State, Dependencies>(
  settings: Settings<Target, Data, Item, State, Dependencies>,
): FeatureEpic<State, Dependencies> {
  const { actions, selectSlice, selectData, resolve, authFor, timeoutMs, resetOn } = settings
  const { linkOpened, closed, signInRequired, resumed, found, notFound, failed } = actions
  const endings = [found, notFound, failed]

  return (action$, state$, dependencies) => {
    const { random } = environmentOf(dependencies)

    return action$.pipe(
      ofAction(linkOpened, closed, ...endings, ...resetOn),
      sliceAfter(state$, settings),
      distinctUntilKeyChanged('link'),
      // switchMap: closing, or another link, cancels this one at any stage.
      switchMap(({ link, status }) => (link ? attend(link, status) : EMPTY)),
    )

    function attend(link: { target: Target }, status: DeepLinkStatus): Observable<UnknownAction> {
      const { target } = link
      // `state$` speaks before `action$`, so a link could otherwise act on its successor's state.
      const linkState$ = state$.pipe(takeWhile((state) => selectSlice(state).link === link))
      const step = status === 'open' ? closeOnSignOut : follow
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
    if (loadError && auth !== 'signedOut') return { error: loadError }
    const data = awaitsLoad || auth !== 'signedIn' ? undefined : selectData(state)
    return data === undefined ? undefined : { data }
  }

  function toAction(target: Target, outcome: Outcome<Item | null | undefined>): UnknownAction {
    if (outcome.kind === 'failed') return failed({ target, error: outcome.error })
    if (outcome.kind === 'retrying') {
      return actions.retrying({ target, error: outcome.error, waitMs: outcome.waitMs })
    }
    return outcome.value == null ? notFound({ target }) : found({ target, item: outcome.value })
  }
}

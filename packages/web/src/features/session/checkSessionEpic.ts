import { ofAction } from '@epickit/core-epics'
import type { UnknownAction } from 'redux'
import { catchError, EMPTY, filter, merge, mergeMap, of, skip, switchMap, takeUntil } from 'rxjs'
import type { Session } from '../../../shared/api.ts'
import { failedWith } from '../../ground/api/failedWith.ts'
import { withRetries } from '../../ground/api/withRetries.ts'
import type { ShopEpic } from '../../ground/types.ts'
import { selectAuth, selectSession, sessionSlice, type SessionState } from './sessionSlice.ts'

const { identified, signedIn, signedOut, suspended } = sessionSlice.actions

/** Asks who is signed in: at start-up, and whenever another tab or window may have changed it. */
export const checkSessionEpic: ShopEpic = (action$, state$, { api, browser, environment }) => {
  const startUp$ = of(state$.value).pipe(filter((state) => selectAuth(state) === 'unknown'))
  const return$ = environment.visible$.pipe(skip(1), filter(Boolean))
  const restored$ = browser?.restored$ ?? EMPTY
  // At once, so that a hidden tab no longer shows the member when someone returns to it.
  const signOutElsewhere$ = browser?.signOutElsewhere$ ?? EMPTY
  const mistaken$ = action$.pipe(filter(failedWith(412)))

  return merge(startUp$, return$, restored$, signOutElsewhere$, mistaken$).pipe(
    // switchMap: only the newest answer is true.
    switchMap(() =>
      api.getSession().pipe(
        withRetries(environment, Infinity),
        catchError(() => (selectAuth(state$.value) === 'unknown' ? of({ user: null }) : EMPTY)),
        // An answer that left the server before a sign-out, or before the page was put away, is outdated.
        takeUntil(action$.pipe(ofAction(signedOut, suspended))),
      ),
    ),
    mergeMap((answer) => changes(selectSession(state$.value), answer)),
  )
}

function changes(known: SessionState, { user }: Session): UnknownAction[] {
  if (known.auth === 'unknown' && !known.former) return [identified({ user })]
  const before = (known.former ?? known).user
  if (before?.email === user?.email) return known.former ? [identified({ user })] : []
  return [...(before ? [signedOut()] : []), ...(user ? [signedIn(user)] : [])]
}

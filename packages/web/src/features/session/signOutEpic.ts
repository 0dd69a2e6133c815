import { ofAction, toFailure } from '@epickit/core-epics'
import { catchError, exhaustMap, map, of, tap } from 'rxjs'
import { withRetries } from '../../ground/api/withRetries.ts'
import type { ShopEpic } from '../../ground/types.ts'
import { sessionSlice } from './sessionSlice.ts'

const { signOutClicked, signedOut, signOutFailed } = sessionSlice.actions

export const signOutEpic: ShopEpic = (action$, _state$, { api, browser, environment }) =>
  action$.pipe(
    ofAction(signOutClicked),
    // exhaustMap: more clicks add nothing while the first is being carried out.
    exhaustMap(() =>
      api.signOut().pipe(
        withRetries(environment),
        tap(() => browser?.announceSignOut?.()),
        map(() => signedOut()),
        catchError((error: unknown) => of(signOutFailed({ error: toFailure(error) }))),
      ),
    ),
  )

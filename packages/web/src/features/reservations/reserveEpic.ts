import { ofAction, toFailure } from '@epickit/core-epics'
import type { UnknownAction } from 'redux'
import { catchError, exhaustMap, groupBy, map, mergeMap, of, startWith, takeUntil } from 'rxjs'
import type { Observable } from 'rxjs'
import { withRetries } from '../../ground/api/withRetries.ts'
import type { Command } from '../../ground/storage/browserOutbox.ts'
import type { ShopEpic } from '../../ground/types.ts'
import { sessionSlice } from '../session/sessionSlice.ts'
import { reservationsSlice, selectUnanswered } from './reservationsSlice.ts'

const { reserveClicked, confirmed, failed } = reservationsSlice.actions

/** Sends each reservation. Retrying a write is safe only because every attempt has the same key. */
export const reserveEpic: ShopEpic = (action$, state$, { api, environment }) => {
  return action$.pipe(
    ofAction(reserveClicked),
    startWith(null),
    mergeMap(() => selectUnanswered(state$.value)),
    groupBy(({ key }) => key),
    // mergeMap: reservations go side by side. exhaustMap: one that is under way is neither sent
    // again nor cancelled. Cancelling would not undo it, only lose its answer.
    mergeMap((command$) => command$.pipe(exhaustMap(send))),
  )

  function send({ key, reservation }: Command): Observable<UnknownAction> {
    return api.reserve(reservation, key).pipe(
      withRetries(environment),
      map((order) => confirmed({ key, reservation, order })),
      catchError((error: unknown) => of(failed({ key, reservation, error: toFailure(error) }))),
      takeUntil(action$.pipe(ofAction(sessionSlice.actions.signedOut))),
    )
  }
}

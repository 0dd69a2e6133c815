import { ofAction, toFailure } from '@epickit/core-epics'
import type { UnknownAction } from 'redux'
import { catchError, exhaustMap, groupBy, map, mergeMap, of, startWith, takeUntil } from 'rxjs'
import { tap, type Observable } from 'rxjs'
import { withRetries } from '../../ground/api/withRetries.ts'
import type { Command } from '../../ground/storage/browserOutbox.ts'
import type { ShopEpic } from '../../ground/types.ts'
import { sessionSlice } from '../session/sessionSlice.ts'
import { reservationsSlice, selectSending } from './reservationsSlice.ts'

const { reserveClicked, confirmed, failed } = reservationsSlice.actions

/** Sends each reservation. Retrying a write is safe only because every attempt has the same key. */
export const reserveEpic: ShopEpic = (action$, state$, { api, environment }) => {
  // What was being sent when this epic started may have been sent by its predecessor.
  const resumed = selectSending(state$.value).map((command) => ({ ...command, isRepeat: true }))

  return action$.pipe(
    ofAction(reserveClicked),
    mergeMap(() => selectSending(state$.value)),
    startWith(...resumed),
    groupBy(({ key }) => key),
    // mergeMap: reservations go side by side. exhaustMap: one that is under way is neither sent
    // again nor cancelled. Cancelling would not undo it, only lose its answer.
    mergeMap((command$) => command$.pipe(exhaustMap(send))),
  )

  function send({
    key,
    reservation,
    isRepeat,
  }: Command & { isRepeat?: boolean }): Observable<UnknownAction> {
    let attempts = isRepeat ? 1 : 0
    return api.reserve(reservation, key).pipe(
      tap({ subscribe: () => attempts++ }),
      withRetries(environment),
      map((order) => confirmed({ key, reservation, order })),
      catchError((error: unknown) =>
        of(failed({ key, reservation, error: toFailure(error), isRepeat: attempts > 1 })),
      ),
      takeUntil(action$.pipe(ofAction(sessionSlice.actions.signedOut))),
    )
  }
}

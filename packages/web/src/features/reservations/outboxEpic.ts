import { ofAction } from '@epickit/core-epics'
import type { UnknownAction } from 'redux'
import { distinctUntilChanged, EMPTY, filter, ignoreElements, map, merge } from 'rxjs'
import { mergeMap, switchMap, tap, type Observable } from 'rxjs'
import type { User } from '../../../shared/api.ts'
import type { Outbox } from '../../ground/storage/browserOutbox.ts'
import type { ShopEpic } from '../../ground/types.ts'
import { selectSession } from '../session/sessionSlice.ts'
import { isRefusal, reservationsSlice, selectSending } from './reservationsSlice.ts'

const { reserveClicked, confirmed, failed, restored, refusedElsewhere } = reservationsSlice.actions

/**
 * Keeps each reservation's key until the server has said yes or no, so that trying again after a
 * reload or in another tab is the same command. It is not sent again unasked: the member may be back
 * a week later.
 */
export const outboxEpic: ShopEpic = (action$, state$, { outbox }) => {
  return state$.pipe(
    map((state) => selectSession(state).user),
    distinctUntilChanged(),
    // switchMap: each member has an outbox of their own.
    switchMap((member) => (member && outbox ? keep(member, outbox) : EMPTY)),
  )

  function keep(member: User, outbox: Outbox): Observable<UnknownAction> {
    const {
      list,
      add,
      remove,
      announceRefusal,
      change$ = EMPTY,
      refusedElsewhere$ = EMPTY,
    } = outbox
    const added$ = action$.pipe(
      ofAction(reserveClicked),
      tap(() => selectSending(state$.value).forEach((command) => add(member, command))),
    )
    const confirmed$ = action$.pipe(
      ofAction(confirmed),
      tap(({ payload }) => remove(member, payload.key)),
    )
    const refused$ = action$.pipe(
      ofAction(failed),
      filter(({ payload }) => isRefusal(payload)),
      tap(({ payload }) => {
        remove(member, payload.key)
        announceRefusal?.(payload.key)
      }),
    )
    const addedElsewhere$ = change$.pipe(
      filter((change) => change.member.email === member.email),
      mergeMap(({ added }) => added),
    )
    return merge(
      merge(added$, confirmed$, refused$).pipe(ignoreElements()),
      merge(list(member), addedElsewhere$).pipe(map((command) => restored(command))),
      refusedElsewhere$.pipe(map((key) => refusedElsewhere(key))),
    )
  }
}

import { ofAction } from '@epickit/core-epics'
import { EMPTY, filter, map, merge, skip } from 'rxjs'
import type { ShopEpic } from '../../ground/types.ts'
import { reservationsSlice } from '../reservations/reservationsSlice.ts'
import { selectAuth, sessionSlice } from '../session/sessionSlice.ts'
import { orderList } from './orderList.ts'
import { pickupsOpened } from './pickupsOpened.ts'

const { identified, signedIn } = sessionSlice.actions
const { confirmed } = reservationsSlice.actions

/** Loads a member's orders once we know who they are, and whenever there may be a new one. */
export const refreshOrdersEpic: ShopEpic = (action$, state$, { environment, outbox }) => {
  const inThisTab$ = action$.pipe(ofAction(identified, signedIn, confirmed, pickupsOpened))
  const return$ = environment.visible$.pipe(skip(1), filter(Boolean))
  const answeredElsewhere$ = (outbox?.change$ ?? EMPTY).pipe(
    filter(({ removed }) => removed.length > 0),
  )

  return merge(inThisTab$, return$, answeredElsewhere$).pipe(
    filter(() => selectAuth(state$.value) === 'signedIn'),
    // Not `refreshed`, which would cut a long list back to its first page.
    map(() => orderList.actions.revalidated()),
  )
}

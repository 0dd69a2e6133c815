import { filter, map } from 'rxjs'
import { failedWith } from '../../ground/api/failedWith.ts'
import type { ShopEpic } from '../../ground/types.ts'
import { selectAuth, sessionSlice } from './sessionSlice.ts'

/** A 401 means that the session is over. */
export const expireSessionEpic: ShopEpic = (action$, state$) =>
  action$.pipe(
    filter(failedWith(401)),
    filter(() => selectAuth(state$.value) === 'signedIn'),
    map(() => sessionSlice.actions.signedOut()),
  )

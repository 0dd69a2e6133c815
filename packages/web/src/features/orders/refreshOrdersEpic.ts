import { ofAction } from '@epickit/core-epics'
import { filter, map } from 'rxjs'
import type { ShopEpic } from '../../ground/types.ts'
import { reservationsSlice } from '../reservations/reservationsSlice.ts'
import { selectAuth, sessionSlice } from '../session/sessionSlice.ts'
import { orderList } from './orderList.ts'

const { identified, signedIn } = sessionSlice.actions

/** Loads a member's orders once we know who they are, and again after each reservation. */
export const refreshOrdersEpic: ShopEpic = (action$, state$) =>
  action$.pipe(
    ofAction(identified, signedIn, reservationsSlice.actions.confirmed),
    filter(() => selectAuth(state$.value) === 'signedIn'),
    map(() => orderList.actions.refreshed()),
  )

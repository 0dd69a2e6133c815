import { filter, map } from 'rxjs'
import type { ShopEpic } from '../app/types.ts'
import { selectAuth, sessionSlice } from './sessionSlice.ts'

/** A 401 means that the session is over. Every feature reports failures as `payload.error`. */
export const expireSessionEpic: ShopEpic = (action$, state$) =>
  action$.pipe(
    filter(({ payload }) => isUnauthorized(payload) && selectAuth(state$.value) === 'signedIn'),
    map(() => sessionSlice.actions.signedOut()),
  )

function isUnauthorized(payload: unknown): boolean {
  const error = payload instanceof Object && 'error' in payload && payload.error
  return error instanceof Object && 'status' in error && error.status === 401
}

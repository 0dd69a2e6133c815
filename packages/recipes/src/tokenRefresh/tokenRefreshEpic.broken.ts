import type { Action } from '@reduxjs/toolkit'
import { ofType, type Epic } from 'redux-observable'
import { catchError, defer, map, merge, mergeMap, of, take } from 'rxjs'
import type { Observable, ObservableInput } from 'rxjs'
import { expired, failed, loaded, refreshed, refreshFailed, requested } from './tokenRefreshSlice'
import type { TokenRefreshState } from './tokenRefreshSlice'

type HttpError = { status?: number } | undefined
type Api = {
  get: (path: string, token: string) => ObservableInput<unknown>
  refresh: () => ObservableInput<string>
}
type TokenRefreshEpic = Epic<Action, Action, { tokenRefresh: TokenRefreshState }, { api: Api }>

export const tokenRefreshEpic: TokenRefreshEpic = (action$, state$, { api }) => {
  return merge(
    // Requests go side by side, and any of them may find that the token has expired.
    action$.pipe(ofType(requested.type), mergeMap(load)),
    // BROKEN: each 401 starts a refresh, and a refresh token can be used only once.
    action$.pipe(ofType(expired.type), mergeMap(refresh)),
  )

  function load({ payload: path }: ReturnType<typeof requested>): Observable<Action> {
    const sentWith = state$.value.tokenRefresh.token
    const get$ = defer(() => api.get(path, state$.value.tokenRefresh.token)).pipe(
      map((body) => loaded({ path, body })),
    )
    return get$.pipe(
      catchError((error: HttpError) => {
        if (error?.status !== 401) return of(failed(path))
        // A slow 401 may come when the token has been refreshed already.
        if (state$.value.tokenRefresh.token !== sentWith) return get$
        const retry$ = action$.pipe(
          ofType(refreshed.type, refreshFailed.type),
          take(1),
          mergeMap((outcome) => (refreshed.match(outcome) ? get$ : of(failed(path)))),
        )
        return merge(retry$, of(expired())) // Listens first, and then asks for the refresh.
      }),
      catchError(() => of(failed(path))), // The second attempt is the last.
    )
  }

  function refresh(): Observable<Action> {
    return defer(() => api.refresh()).pipe(
      map((token) => refreshed(token)),
      catchError((error: HttpError) => of(refreshFailed(error?.status))),
    )
  }
}

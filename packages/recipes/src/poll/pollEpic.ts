import type { Action } from '@reduxjs/toolkit'
import { ofType, type Epic } from 'redux-observable'
import { catchError, defer, map, of, repeat, switchMap, takeUntil } from 'rxjs'
import type { Observable, ObservableInput } from 'rxjs'
import { answered, failed, started, stopped } from './pollSlice'

const INTERVAL_MS = 1000

type Api = { getStock: (productId: string) => ObservableInput<number> }
type PollEpic = Epic<Action, Action, unknown, { api: Api }>

export const pollEpic: PollEpic = (action$, _state$, { api }) => {
  const stopped$ = action$.pipe(ofType(stopped.type))

  return action$.pipe(
    ofType(started.type),
    map(({ payload: productId }: ReturnType<typeof started>) => productId),
    // A start replaces the poll before it. A stop ends only that poll, and the epic lives on.
    switchMap((productId) => poll(productId).pipe(takeUntil(stopped$))),
  )

  function poll(productId: string): Observable<Action> {
    return defer(() => api.getStock(productId)).pipe(
      map((stock) => answered(stock)),
      catchError(() => of(failed())),
      repeat({ delay: INTERVAL_MS }), // Counted from the reply, so requests never overlap.
    )
  }
}

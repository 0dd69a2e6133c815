import { ofType, type Epic } from 'redux-observable'
import { catchError, debounceTime, from, map, of, switchMap, takeUntil } from 'rxjs'

/** The app's one epic, so that it pays for RxJS's commonest operators and no others. */
export const ownEpic: Epic = (action$) =>
  action$.pipe(
    ofType('asked'),
    debounceTime(300),
    switchMap(() =>
      from(fetch('/api')).pipe(
        map(({ status }) => ({ type: 'answered', status })),
        catchError(() => of({ type: 'failed' })),
        takeUntil(action$.pipe(ofType('cancelled'))),
      ),
    ),
  )

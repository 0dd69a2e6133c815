import { ofType, type Epic } from 'redux-observable'
import { catchError, concat, debounceTime, EMPTY, filter, from, map, mergeMap, of } from 'rxjs'
import { switchMap, take, takeUntil, withLatestFrom } from 'rxjs'

/** The app's one epic, so that it pays for the parts of RxJS that most apps use, and no others. */
export const ownEpic: Epic<unknown, unknown, unknown> = (action$, state$) =>
  action$.pipe(
    ofType('asked'),
    debounceTime(300),
    withLatestFrom(state$),
    filter(([, state]) => state !== null),
    switchMap(() =>
      concat(
        of({ type: 'sent' }),
        from(fetch('/api')).pipe(
          mergeMap((response) => (response.ok ? response.text() : EMPTY)),
          map((text) => ({ type: 'answered', text })),
          catchError(() => of({ type: 'failed' })),
          takeUntil(action$.pipe(ofType('cancelled'), take(1))),
        ),
      ),
    ),
  )

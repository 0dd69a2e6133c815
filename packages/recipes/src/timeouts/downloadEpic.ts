import type { Action } from '@reduxjs/toolkit'
import { ofType, type Epic } from 'redux-observable'
import { catchError, defer, endWith, map, of, retry, switchMap, timeout, timer } from 'rxjs'
import { NEVER, takeUntil } from 'rxjs'
import type { Observable } from 'rxjs'
import { failed, finished, progressed, requested } from './downloadSlice'

const FIRST_VALUE_MS = 3000
const EACH_VALUE_MS = 2000
const OVERALL_MS = 8000
const RETRIES = 2
const FIRST_BACKOFF_MS = 500

/** `download` emits how many percent have come, and completes when all have. */
type Api = { download: () => Observable<number> }
type DownloadEpic = Epic<Action, Action, unknown, { api: Api }>

export const downloadEpic: DownloadEpic = (action$, _state$, { api }) => {
  return action$.pipe(
    ofType(requested.type),
    switchMap(download), // Asking again starts afresh, with new timeouts.
  )

  function download(): Observable<Action> {
    return withinLimits().pipe(
      map((percent) => progressed(percent)),
      endWith(finished()),
      catchError(() => of(failed())),
    )
  }

  function withinLimits(): Observable<number> {
    return defer(() => api.download()).pipe(
      timeout({ first: FIRST_VALUE_MS, each: EACH_VALUE_MS }), // Above `retry`: for each attempt.
      retry({ count: RETRIES, delay: (_error, nth) => timer(FIRST_BACKOFF_MS * 2 ** (nth - 1)) }),
      takeUntil(NEVER.pipe(timeout(OVERALL_MS))), // No value restarts this one: NEVER has none.
    )
  }
}

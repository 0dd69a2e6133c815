import type { Action } from '@reduxjs/toolkit'
import { ofType, type Epic } from 'redux-observable'
import { catchError, concatMap, distinctUntilChanged, EMPTY, map, mergeMap, of, timer } from 'rxjs'
import type { Observable, ObservableInput } from 'rxjs'
import { cleared, failed, found, typed, type SearchState } from './searchSlice'

const MIN_LENGTH = 2
const DEBOUNCE_MS = 300

type Api = { search: (query: string) => ObservableInput<string[]> }
type SearchEpic = Epic<Action, Action, { search: SearchState }, { api: Api }>

export const searchEpic: SearchEpic = (action$, state$, { api }) => {
  return action$.pipe(
    ofType(typed.type),
    map(({ payload: text }: ReturnType<typeof typed>) => text.trim()),
    distinctUntilChanged(),
    mergeMap(search), // BROKEN: nothing is cancelled, so an old reply can land last.
  )

  function search(query: string): Observable<Action> {
    const shown = state$.value.search
    if (query.length < MIN_LENGTH) return of(cleared(query))
    if (query === shown.query && !shown.hasFailed) return EMPTY
    // The debounce is part of the search, so that whatever cancels one cancels both.
    return timer(DEBOUNCE_MS).pipe(
      concatMap(() => api.search(query)),
      map((items) => found({ query, items })),
      catchError(() => of(failed(query))), // Caught here, an error ends only this search.
    )
  }
}

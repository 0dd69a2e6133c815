import type { Action, PayloadAction } from '@reduxjs/toolkit'
import { ofType, type Epic } from 'redux-observable'
import { catchError, debounceTime, defer, EMPTY, expand, filter, map, of, switchMap } from 'rxjs'
import type { Observable, ObservableInput } from 'rxjs'
import { edited, failed, saved, type AutosaveState } from './autosaveSlice'

const DEBOUNCE_MS = 500

type Api = { save: (text: string) => ObservableInput<unknown> }
type AutosaveEpic = Epic<Action, Action, { autosave: AutosaveState }, { api: Api }>

export const autosaveEpic: AutosaveEpic = (action$, state$, { api }) => {
  return action$.pipe(
    ofType(edited.type),
    debounceTime(DEBOUNCE_MS),
    filter(() => state$.value.autosave.status === 'unsaved'),
    switchMap(saveUntilCurrent), // BROKEN: a cancelled write can still reach the server, and last.
  )

  /** After each reply, saves again if the text has changed meanwhile. */
  function saveUntilCurrent(): Observable<Action> {
    return save().pipe(
      expand(({ payload: sent }) => (sent === state$.value.autosave.text ? EMPTY : save())),
    )
  }

  function save(): Observable<PayloadAction<string>> {
    const { text } = state$.value.autosave
    return defer(() => api.save(text)).pipe(
      map(() => saved(text)),
      catchError(() => of(failed(text))),
    )
  }
}

import type { Action } from '@reduxjs/toolkit'
import { ofType, type Epic } from 'redux-observable'
import { catchError, defer, EMPTY, exhaustMap, expand, map, of, reduce } from 'rxjs'
import type { Observable, ObservableInput } from 'rxjs'
import { settled, toggled, type ToggleState } from './toggleSlice'

type Api = { save: (isOn: boolean) => ObservableInput<unknown> }
type ToggleEpic = Epic<Action, Action, { toggle: ToggleState }, { api: Api }>

export const toggleEpic: ToggleEpic = (action$, state$, { api }) => {
  return action$.pipe(
    ofType(toggled.type),
    exhaustMap(saveUntilCurrent), // One write at a time, so the server gets them in order.
  )

  /** After each reply, saves again if the user has toggled meanwhile. */
  function saveUntilCurrent(): Observable<Action> {
    const { confirmed } = state$.value.toggle
    return save().pipe(
      expand(({ sent }) => (sent === state$.value.toggle.isOn ? EMPTY : save())),
      // A write that failed has changed nothing: the server holds what it held before.
      reduce((held, { sent, isSaved }) => (isSaved ? sent : held), confirmed),
      map((held) => settled(held)),
    )
  }

  function save(): Observable<{ sent: boolean; isSaved: boolean }> {
    const sent = state$.value.toggle.isOn
    return defer(() => api.save(sent)).pipe(
      map(() => ({ sent, isSaved: true })),
      catchError(() => of({ sent, isSaved: false })),
    )
  }
}

import { ofType } from 'redux-observable'
import { ignoreElements, tap } from 'rxjs'
import type { PanelEpic } from './types.ts'

export const rememberEpic: PanelEpic = (action$, state$, lab) =>
  action$.pipe(
    ofType('preferred'),
    tap(() => lab.savePreferences(state$.value.panel.preferences)),
    ignoreElements(),
  )

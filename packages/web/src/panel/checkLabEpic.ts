import { ofAction } from '@epickit/core-epics'
import { catchError, EMPTY, filter, map, switchMap } from 'rxjs'
import type { PanelEpic } from './createPanelStore.ts'
import { panelSlice } from './panelSlice.ts'

const { opened, networkLabMissing } = panelSlice.actions

/** Finds out whether the server ignores the presets. With no answer, they stay on offer. */
export const checkLabEpic: PanelEpic = (action$, _state$, lab) =>
  action$.pipe(
    ofAction(opened),
    switchMap(() => lab.getNetworkLab().pipe(catchError(() => EMPTY))),
    filter(({ available }) => !available),
    map(() => networkLabMissing()),
  )

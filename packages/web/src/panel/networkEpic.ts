import { ofAction } from '@epickit/core-epics'
import { ignoreElements, tap } from 'rxjs'
import type { PanelEpic } from './createPanelStore.ts'
import { panelSlice } from './panelSlice.ts'

const { networkChosen, closed } = panelSlice.actions

/** Closing counts too: a bad network must not outlive the panel that explains it. */
export const networkEpic: PanelEpic = (action$, state$, lab) =>
  action$.pipe(
    ofAction(networkChosen, closed),
    tap(() => lab.setNetwork(state$.value.panel.network)),
    ignoreElements(),
  )

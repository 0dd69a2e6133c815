import { ofAction } from '@epickit/core-epics'
import { map } from 'rxjs'
import type { PanelEpic } from './createPanelStore.ts'
import { panelSlice } from './panelSlice.ts'

const { saveClicked, saved } = panelSlice.actions

const FILE_NAME = 'recorded.test.ts'

export const saveTestEpic: PanelEpic = (action$, state$, lab) =>
  action$.pipe(
    ofAction(saveClicked),
    map(() => {
      lab.download(FILE_NAME, lab.toTest(state$.value.panel.isTextbook))
      return saved({ fileName: FILE_NAME, wasFull: lab.isFull() })
    }),
  )

import { ofType } from 'redux-observable'
import { concatMap } from 'rxjs'
import { attempt } from './attempt.ts'
import type { PanelEpic } from './types.ts'

export const saveTestEpic: PanelEpic = (action$, state$, lab) =>
  action$.pipe(
    ofType('saveClicked'),
    // concatMap: each click saves a file, at once.
    concatMap(({ kind }) =>
      attempt('Saving', () => {
        const { text, ...file } = lab.toFile(kind, state$.value.panel.preferences)
        lab.download(file.fileName, text)
        return [{ type: 'saved', file }]
      }),
    ),
  )

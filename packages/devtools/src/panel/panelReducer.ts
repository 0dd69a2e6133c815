import type { FileKind, Reading, SavedFile } from '../lab/createLab.ts'
import type { Preferences } from '../lab/preferences.ts'

export type PanelAction =
  | { type: 'closed' }
  | { type: 'ticked'; reading: Reading }
  | { type: 'paused' }
  | { type: 'resumed' }
  | { type: 'cleared' }
  | { type: 'restartClicked' }
  | { type: 'selected'; id: number }
  | { type: 'networkChosen'; name: string }
  | { type: 'switched'; label: string; isOn: boolean }
  | { type: 'paneChosen'; pane: string }
  | { type: 'preferred'; changes: Partial<Preferences> }
  | { type: 'saveClicked'; kind: FileKind }
  | { type: 'saved'; file: SavedFile }
  | { type: 'failed'; problem: string }

export interface Controls {
  network: string
  /** The labels of the app's switches that are on. */
  switchedOn: string[]
  /** The chosen tab's id. Until there is one, the first tab shows. */
  pane?: string
  preferences: Preferences
  saved?: SavedFile
  problem?: string
}

export function panelReducer(state: Controls, action: PanelAction): Controls {
  switch (action.type) {
    case 'networkChosen':
      return { ...state, network: action.name, problem: undefined }
    case 'switched': {
      const others = state.switchedOn.filter((label) => label !== action.label)
      return { ...state, switchedOn: action.isOn ? [...others, action.label] : others }
    }
    case 'paneChosen':
      return { ...state, pane: action.pane }
    // Nothing is selected any more, so there are no details to look at.
    case 'resumed':
    case 'cleared':
      return state.pane === 'details' ? { ...state, pane: undefined } : state
    case 'preferred':
      return { ...state, preferences: { ...state.preferences, ...action.changes } }
    case 'saveClicked':
    case 'restartClicked':
      return { ...state, pane: 'test', saved: undefined, problem: undefined }
    case 'saved':
      return { ...state, saved: action.file }
    case 'failed':
      return { ...state, problem: action.problem }
    default:
      return state
  }
}

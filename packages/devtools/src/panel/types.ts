import type { Epic } from 'redux-observable'
import type { Lab } from '../lab/createLab.ts'
import type { TimelineState } from '../timeline/timelineReducer.ts'
import type { Controls, PanelAction } from './panelReducer.ts'

export interface PanelState {
  panel: Controls
  timeline: TimelineState
}

export type PanelEpic = Epic<PanelAction, PanelAction, PanelState, Lab>

export type Dispatch = (action: PanelAction) => void

import { createRootEpic, type ChildEpic } from '@epickit/core-epics'
import { configureStore, Tuple } from '@reduxjs/toolkit'
import type { Store, UnknownAction } from 'redux'
import { createEpicMiddleware } from 'redux-observable'
import { checkLabEpic } from './checkLabEpic.ts'
import type { Lab } from './lab/createLab.ts'
import { networkEpic } from './networkEpic.ts'
import { panelSlice, type Controls } from './panelSlice.ts'
import { recordEpic } from './recordEpic.ts'
import { saveTestEpic } from './saveTestEpic.ts'
import { timelineReducer, type TimelineState } from './timeline/timelineReducer.ts'

export interface PanelState {
  panel: Controls
  timeline: TimelineState
}

export type PanelEpic = ChildEpic<PanelState, Lab>

/** The panel has a store of its own. In the shop's, it would watch and record itself. */
export function createPanelStore(lab: Lab): Store<PanelState> {
  const epicMiddleware = createEpicMiddleware<unknown, UnknownAction, PanelState, Lab>({
    dependencies: lab,
  })
  const store = configureStore({
    reducer: { panel: panelSlice.reducer, timeline: timelineReducer },
    // The default checks would walk every state of the shop that the timeline holds.
    middleware: () => new Tuple(epicMiddleware),
    devTools: false,
  })
  epicMiddleware.run(
    createRootEpic({
      record: recordEpic,
      network: networkEpic,
      checkLab: checkLabEpic,
      saveTest: saveTestEpic,
    }),
  )
  return store
}

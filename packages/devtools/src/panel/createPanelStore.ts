import { applyMiddleware, createStore, type Store } from 'redux'
import { combineEpics, createEpicMiddleware, ofType } from 'redux-observable'
import { takeUntil } from 'rxjs'
import type { Lab } from '../lab/createLab.ts'
import type { Preferences } from '../lab/preferences.ts'
import { timelineReducer } from '../timeline/timelineReducer.ts'
import { networkEpic } from './networkEpic.ts'
import { panelReducer, type Controls, type PanelAction } from './panelReducer.ts'
import { recordEpic } from './recordEpic.ts'
import { rememberEpic } from './rememberEpic.ts'
import { saveTestEpic } from './saveTestEpic.ts'
import { switchesEpic } from './switchesEpic.ts'
import type { PanelEpic, PanelState } from './types.ts'

/** Closing ends them all: a bad network must not outlive the panel that explains it. */
export const panelEpic: PanelEpic = (action$, state$, lab) =>
  combineEpics(
    recordEpic,
    networkEpic,
    switchesEpic,
    saveTestEpic,
    rememberEpic,
  )(action$, state$, lab).pipe(takeUntil(action$.pipe(ofType('closed'))))

export function createPanelReducer(preferences: Preferences) {
  const initial: Controls = { network: 'Normal', switchedOn: [], preferences }
  return (state: PanelState | undefined, action: PanelAction): PanelState => {
    const panel = panelReducer(state?.panel ?? initial, action)
    const timeline = timelineReducer(state?.timeline, action)
    return state?.panel === panel && state.timeline === timeline ? state : { panel, timeline }
  }
}

/** The panel has a store of its own. In the app's, it would watch and record itself. */
export function createPanelStore(
  lab: Lab,
  preferences: Preferences,
): Store<PanelState, PanelAction> {
  const middleware = createEpicMiddleware<PanelAction, PanelAction, PanelState, Lab>({
    dependencies: lab,
  })
  // Redux 4.0 knows it by no other name.
  const store = createStore(createPanelReducer(preferences), applyMiddleware(middleware))
  middleware.run(panelEpic)
  return store
}

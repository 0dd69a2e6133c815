import type { Reducer } from 'redux'
import { panelSlice } from '../panelSlice.ts'
import { addEvent } from './addEvent.ts'
import { advance } from './advance.ts'
import { featureOf } from './featureOf.ts'
import { timelineActions } from './timelineActions.ts'
import type { Timeline } from './types.ts'

export interface TimelineState {
  live: Timeline
  /** What is shown during a pause. The live timeline goes on behind it. */
  frozen?: Timeline
  selectedId?: number
}

const { eventSeen, ticked, paused, resumed, cleared, selected } = timelineActions
const { opened, textbookSwitched } = panelSlice.actions

const initialState: TimelineState = {
  live: { marks: [], cuts: [], nextId: 0, now: 0, lastEventAt: 0 },
}

// Written by hand: `createSlice` would freeze the calls that the recorder has yet to finish.
export const timelineReducer: Reducer<TimelineState> = (state = initialState, action) => {
  if ([cleared, opened, textbookSwitched].some(({ match }) => match(action))) return initialState

  if (eventSeen.match(action) && featureOf(action.payload.event)) {
    const { event, clockMs } = action.payload
    return { ...state, live: addEvent(advance(state.live, clockMs, 'event'), event) }
  }
  if (ticked.match(action)) {
    const live = advance(state.live, action.payload.clockMs, 'tick')
    return live === state.live ? state : { ...state, live }
  }
  if (paused.match(action)) return { ...state, frozen: state.frozen ?? state.live }
  if (resumed.match(action)) return { live: state.live }
  // Selecting pauses too, or the mark would scroll away from under the reader.
  if (selected.match(action)) {
    return { ...state, frozen: state.frozen ?? state.live, selectedId: action.payload }
  }
  return state
}

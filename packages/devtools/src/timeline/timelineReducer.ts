import type { Reading } from '../lab/createLab.ts'
import type { PanelAction } from '../panel/panelReducer.ts'
import { MAX_SILENCE_MS } from './createAxis.ts'
import { toMarks } from './toMarks.ts'
import type { Picture } from './types.ts'

export interface TimelineState {
  live: Picture
  /** What is shown during a pause. The live timeline goes on behind it. */
  frozen?: Picture
  selectedId?: number
  /** Tells one reading from another, and says when it last changed. */
  seen?: { summary: string; at: number }
}

const initialState: TimelineState = { live: { marks: [], now: 0, epics: [], recording: 'running' } }

export function timelineReducer(state = initialState, action: PanelAction): TimelineState {
  switch (action.type) {
    case 'ticked':
      return advance(state, action.reading)
    case 'paused':
      return { ...state, frozen: state.frozen ?? state.live }
    case 'resumed':
    case 'cleared':
    case 'restartClicked':
      return { live: state.live }
    // Selecting pauses too, or the mark would scroll away from under the reader.
    case 'selected':
      return { ...state, frozen: state.frozen ?? state.live, selectedId: action.id }
    default:
      return state
  }
}

/** In a silence the picture stands still, so there is nothing to work out or to draw. */
function advance(state: TimelineState, reading: Reading): TimelineState {
  const { events, firstId, now, epics, recording } = reading
  const endings = events.reduce((sum, event) => sum + ('endedAt' in event ? event.endedAt! : 0), 0)
  const summary = [firstId, events.length, endings, epics.length, recording].join()
  const seen = state.seen?.summary === summary ? state.seen : { summary, at: now }
  if (seen === state.seen && state.live.now - seen.at > MAX_SILENCE_MS) return state
  return { ...state, seen, live: { marks: toMarks(reading), now, epics, recording } }
}

import { ofAction } from '@epickit/core-epics'
import { EMPTY, interval, map, merge, switchMap } from 'rxjs'
import type { PanelEpic } from './createPanelStore.ts'
import { panelSlice } from './panelSlice.ts'
import { timelineActions } from './timeline/timelineActions.ts'

const { opened, closed, textbookSwitched } = panelSlice.actions
const { cleared, eventSeen, ticked } = timelineActions

const TICK_MS = 50

/** Feeds the timeline. A saved test has one search epic, so the switch begins a new recording. */
export const recordEpic: PanelEpic = (action$, state$, lab) =>
  action$.pipe(
    ofAction(opened, cleared, textbookSwitched, closed),
    // switchMap: one recording at a time. Unsubscribing from it gives the shop its own epics back.
    switchMap((action) =>
      closed.match(action)
        ? EMPTY
        : merge(
            lab
              .record(state$.value.panel.isTextbook)
              .pipe(map((event) => eventSeen({ event, clockMs: lab.now() }))),
            interval(TICK_MS).pipe(map(() => ticked({ clockMs: lab.now() }))),
          ),
    ),
  )

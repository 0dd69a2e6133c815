import { ofType } from 'redux-observable'
import { interval, map, merge, startWith, tap } from 'rxjs'
import type { PanelEpic } from './types.ts'

const TICK_MS = 50

/** Feeds the timeline. It looks now and then, so that none of its work is in the app's dispatches. */
export const recordEpic: PanelEpic = (action$, _state$, lab) =>
  merge(
    interval(TICK_MS),
    action$.pipe(ofType('cleared'), tap(lab.clear)),
    action$.pipe(ofType('restartClicked'), tap(lab.restart)),
  ).pipe(
    startWith('opened'),
    map(() => ({ type: 'ticked', reading: lab.read() })),
  )

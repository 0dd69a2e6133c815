import { distinctUntilChanged, EMPTY, from, map, mergeMap, Observable, switchMap } from 'rxjs'
import { attempt } from './attempt.ts'
import type { PanelEpic } from './types.ts'

/** Tells the app of its switches. One that is still on as the panel closes is turned off. */
export const switchesEpic: PanelEpic = (_action$, state$, lab) =>
  from(lab.extras.controls).pipe(
    // mergeMap: each switch is on or off by itself.
    mergeMap((control) => {
      if (!('onChange' in control)) return EMPTY
      const on$ = new Observable<never>(() => {
        control.onChange(true)
        return () => control.onChange(false)
      })
      return state$.pipe(
        map(({ panel }) => panel.switchedOn.includes(control.label)),
        distinctUntilChanged(),
        switchMap((isOn) => (isOn ? attempt(`The switch “${control.label}”`, () => on$) : EMPTY)),
      )
    }),
  )

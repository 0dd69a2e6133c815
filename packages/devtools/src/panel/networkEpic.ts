import { distinctUntilChanged, map, switchMap } from 'rxjs'
import { attempt } from './attempt.ts'
import type { PanelEpic } from './types.ts'

export const networkEpic: PanelEpic = (_action$, state$, lab) =>
  state$.pipe(
    map(({ panel }) => panel.network),
    distinctUntilChanged(),
    // switchMap: one preset at a time. Unsubscribing from it mends the network.
    switchMap((name) => attempt(`The preset “${name}”`, () => lab.applyPreset(name))),
  )

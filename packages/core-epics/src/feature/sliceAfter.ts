import type { StateObservable } from 'redux-observable'
import { map, pipe, startWith, type OperatorFunction } from 'rxjs'
import type { FeatureSettings } from './resolveFeature.ts'

/**
 * The feature's state at start-up, and after each action of the source.
 *
 * Reducers decide what work is due, and epics carry it out. An epic written that way resumes from
 * a preloaded state or a restart, and is not misled when `combineEpics` delivers out of order.
 */
export function sliceAfter<Slice>(
  state$: StateObservable<unknown>,
  { selectSlice, requireSlice }: FeatureSettings<Slice>,
): OperatorFunction<unknown, Slice> {
  return pipe(
    map(() => requireSlice),
    startWith(selectSlice),
    map((select) => select(state$.value)),
  )
}

import type { StateObservable } from 'redux-observable'
import { defer, filter, map, startWith, type OperatorFunction } from 'rxjs'
import { checkTrigger } from '../actions/checkTrigger.ts'
import { isTriggered } from '../actions/isTriggered.ts'
import type { ActionPattern } from '../actions/types.ts'
import { isAction } from '../compat/isAction.ts'
import type { FeatureSettings } from './resolveFeature.ts'

interface Cues<Slice> {
  /** The actions that may ask for the same work again. */
  inputs: readonly ActionPattern[]
  /** Whether two states of the slice have the same work due. A copy of the state starts nothing. */
  isSameWork: (before: Slice, after: Slice, action: unknown) => boolean
}

/**
 * The feature's state at start-up, after each input, and after any other action that changes what
 * work is due: a rehydration, say, or a root reducer's reset.
 *
 * Reducers decide what work is due, and epics carry it out. An epic written that way resumes from
 * a restored state or a restart, and is not misled when `combineEpics` delivers out of order.
 * It listens to `action$`, as `state$` speaks first and would put an effect ahead of its cause.
 */
export function followSlice<Slice>(
  state$: StateObservable<unknown>,
  settings: FeatureSettings<Slice>,
  { inputs, isSameWork }: Cues<Slice>,
): OperatorFunction<unknown, Slice> {
  const { selectSlice } = settings
  // Every action of the app comes this way, so types are looked up rather than gone through.
  const types = new Set(checkTrigger('inputs', inputs))
  const matchers = [...types].filter((pattern) => typeof pattern === 'function')

  return (action$) =>
    defer(() => {
      let slice = selectSlice(state$.value)

      function isCue(action: unknown): boolean {
        const before = slice
        const isInput =
          isAction(action) && (types.has(action.type) || isTriggered(matchers, action))
        if (process.env.NODE_ENV !== 'production' && isInput) settings.checkMounted(state$.value)
        slice = selectSlice(state$.value)
        return isInput || (slice !== before && !isSameWork(before, slice, action))
      }

      return action$.pipe(
        filter(isCue),
        map(() => slice),
        startWith(slice),
      )
    })
}

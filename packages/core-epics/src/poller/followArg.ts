import { distinctUntilChanged, filter, map, merge, mergeMap, startWith } from 'rxjs'
import { isTriggered } from '../actions/isTriggered.ts'
import type { ActionPattern } from '../actions/types.ts'
import type { UnknownAction } from '../compat/types.ts'
import type { FeatureSettings } from '../feature/resolveFeature.ts'
import { sameValue } from '../feature/sameValue.ts'
import type { FeatureEpic } from '../feature/types.ts'
import { whoChanged } from '../feature/whoChanged.ts'
import type { PollerActions } from './pollerActions.ts'
import type { PollerState, PollKey } from './types.ts'

interface Settings<Arg, Value> extends FeatureSettings<PollerState<Arg, Value>> {
  actions: PollerActions<Arg, Value>
  getKey: (arg: Arg) => PollKey
  slotOf: (key: PollKey) => string
}

/** An epic that keeps one poll: that of the `arg` which the state gives, if it gives one. */
export function followArg<Arg, Value, State>(
  selectArg: (state: State) => Arg | null | undefined,
  { actions, selectSlice, getKey, slotOf }: Settings<Arg, Value>,
): FeatureEpic<State> {
  const own = Object.values(actions) as ActionPattern[]

  return (action$, state$) => {
    const currentArg = (): Arg | undefined => selectArg(state$.value) ?? undefined
    const newArg$ = action$.pipe(
      startWith(null),
      map(currentArg),
      distinctUntilChanged((a, b) => sameValue(a, b)),
    )
    const restored$ = action$.pipe(
      whoChanged(
        () => [selectSlice(state$.value)],
        (action) => isTriggered(own, action),
      ),
      filter((cause) => cause === 'restore'),
      map(currentArg),
    )
    // mergeMap only spreads the list. It is the poller's own switchMap that cancels.
    return merge(restored$, newArg$).pipe(
      mergeMap((arg, index) => stepsTo(arg, selectSlice(state$.value), index === 0)),
    )
  }

  function stepsTo(
    arg: Arg | undefined,
    polls: PollerState<Arg, Value>,
    isStartUp: boolean,
  ): UnknownAction[] {
    const wanted = arg === undefined ? undefined : slotOf(getKey(arg))
    const clearings = Object.entries(polls)
      .filter(([slot, entry]) => slot !== wanted && entry.poll)
      .map(([, entry]) => actions.cleared(getKey(entry.arg)))
    if (!wanted) return clearings
    // A poll that had ended before this epic began stays so, as it would have under the last.
    const served = isStartUp ? polls[wanted] : polls[wanted]?.run
    return sameValue(served?.arg, arg) ? clearings : [...clearings, actions.started(arg as Arg)]
  }
}

import type { Action, Reducer, UnknownAction } from 'redux'
import type { StateObservable } from 'redux-observable'
import type { Observable } from 'rxjs'

/** An action creator that carries its action's `type`, as Redux Toolkit's do. */
export interface ActionCreator<Created extends Action = Action> {
  (...args: never): Created
  type: string
}

/** One action creator, or several. */
export type Trigger = ActionCreator | readonly ActionCreator[]

/** An ordinary epic. It accepts any actions, so it combines with epics of any action type. */
export type FeatureEpic<State = unknown, Dependencies = unknown> = (
  action$: Observable<unknown>,
  state$: StateObservable<State>,
  dependencies: Dependencies,
) => Observable<UnknownAction>

/** The store's state as a feature's selectors take it: yours if you named one, else its slice. */
export type RootState<Name extends string, Slice, State> = unknown extends State
  ? { [Key in Name]?: Slice }
  : State

/** What every factory returns. It drops into `combineSlices` as it is. */
export interface Feature<Name extends string, Slice, Actions, Selectors, State, Dependencies> {
  name: Name
  reducerPath: Name
  reducer: Reducer<Slice>
  actions: Actions
  selectors: Selectors
  epic: FeatureEpic<State, Dependencies>
}

import type { Reducer } from 'redux'
import type { StateObservable } from 'redux-observable'
import type { Observable } from 'rxjs'
import type { UnknownAction } from '../compat/types.ts'

/** An ordinary epic. It accepts any actions, so it combines with epics of any action type. */
export type FeatureEpic<State = unknown, Dependencies = unknown> = (
  action$: Observable<unknown>,
  state$: StateObservable<State>,
  dependencies: Dependencies,
) => Observable<UnknownAction>

/**
 * A `FeatureEpic` that also fits a store whose actions are typed as a union of the app's own, which
 * could not name the actions that a factory makes. The first signature is for that fit alone: its
 * `this` keeps calls from choosing it.
 */
export interface StoreEpic<State = unknown, Dependencies = unknown, Output = unknown> {
  <Own>(
    this: never,
    action$: Observable<Own>,
    state$: StateObservable<State>,
    dependencies: Dependencies,
  ): Observable<Own>
  (
    action$: Observable<unknown>,
    state$: StateObservable<State>,
    dependencies: Dependencies,
  ): Observable<Emitted<Output>>
}

/** A thunk or the like is for another middleware, so only actions are worth naming. */
type Emitted<Output> = [Output] extends [{ type: unknown }] ? Output & UnknownAction : UnknownAction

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
  epic: StoreEpic<State, Dependencies>
}

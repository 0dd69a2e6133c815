import type { Action } from 'redux'
import type { StateObservable } from 'redux-observable'
import type { Observable, ObservableInput } from 'rxjs'
import type { UnknownAction } from '../compat/types.ts'
import type { StoreEpic } from '../feature/types.ts'

/** An epic that can run under a root epic: any epic at all. */
export type ChildEpic<
  State = unknown,
  Dependencies = unknown,
  Input = UnknownAction,
  Output = Action,
> = (
  action$: Observable<Input>,
  state$: StateObservable<State>,
  dependencies: Dependencies,
) => ObservableInput<Output>

export interface RootEpic<
  State = unknown,
  Dependencies = unknown,
  Input = UnknownAction,
  Output = unknown,
> extends StoreEpic<State, Dependencies, Output> {
  /** Starts `epic`, in place of any other of that name. Returns a function that removes it. */
  add: (name: string, epic: ChildEpic<State, Dependencies, Input, unknown>) => () => void
}

export interface RootEpicOptions {
  /** Told of each error in an epic. Default: the root above this one, or `console.error`. */
  onError?: (error: unknown, name: string) => void
  /** Told when an epic has failed too often to be restarted. The same default. */
  onGiveUp?: (name: string) => void
}

/** A child as the root runs it. Its types matter only to the app that wrote it. */
export type RunnableEpic = ChildEpic<unknown, unknown, unknown, unknown>

export interface NamedEpic {
  name: string
  epic: RunnableEpic
}

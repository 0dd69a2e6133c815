import type { Observable, ObservableInput } from 'rxjs'
import { extend } from './extend.ts'

export type AnyEpic = (
  action$: Observable<unknown>,
  state$: { value: unknown },
  dependencies: unknown,
) => ObservableInput<unknown>

/** What Epickit's root epic and factories tell a tool. */
export interface Watcher {
  /** Called at each start of a root's child, nested roots aside. The result runs in its place. */
  wrap?: (name: string, epic: AnyEpic) => AnyEpic
  /** `isHandled`: the app has an `onError` for it. Returning true keeps it off the console. */
  onError?: (error: unknown, name: string, isHandled: boolean) => boolean | void
  onGiveUp?: (name: string) => void
  /** A factory's epic has started. `hasWork` says whether a state gives it something to do. */
  onFeature?: (name: string, hasWork: (state: unknown) => boolean) => void
}

// Registered, as every library carries its own copy of this file.
/** On `state$`, the one argument that reaches every epic unchanged through any combinator. */
export const WATCHERS: unique symbol = /* @__PURE__ */ Symbol.for('epickit.watchers')
/** On a root's `action$`: gives the actions of some types, without looking at the rest. */
export const BY_TYPE: unique symbol = /* @__PURE__ */ Symbol.for('epickit.actionsByType')

export interface IndexedActions extends Observable<unknown> {
  [BY_TYPE]?: (types: ReadonlySet<unknown>) => Observable<unknown>
}

/** A test may give an epic no `state$` at all. */
export function watchersOf(state$: object | undefined): readonly Watcher[] {
  return (state$ as { [WATCHERS]?: Watcher[] } | undefined)?.[WATCHERS] ?? []
}

/** The same `state$`, carrying one more watcher to any root epic that it reaches. */
export function withWatcher<State$ extends object>(state$: State$, watcher: Watcher): State$ {
  return extend(state$, { [WATCHERS]: [...watchersOf(state$), watcher] })
}

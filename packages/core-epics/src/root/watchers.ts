import type { StateObservable } from 'redux-observable'
import type { RunnableEpic } from './types.ts'

/**
 * Tools find out what epics do without importing this package: they put a list of watchers on
 * `state$`, the one argument that reaches every epic unchanged through any combinator.
 */
const WATCHERS = /* @__PURE__ */ Symbol.for('epickit.watchers')

export interface Watcher {
  /** Called at each start of a root's child, nested roots aside. The result runs in its place. */
  wrap?: (name: string, epic: RunnableEpic) => RunnableEpic
  /** `isHandled`: the app has an `onError` for it. Returning true keeps it off the console. */
  onError?: (error: unknown, name: string, isHandled: boolean) => boolean | void
  onGiveUp?: (name: string) => void
  /** A factory's epic has started. `hasWork` says whether a state gives it something to do. */
  onFeature?: (name: string, hasWork: (state: unknown) => boolean) => void
}

/** A test may give an epic no `state$` at all. */
export function watchersOf(state$: object | undefined): readonly Watcher[] {
  return (state$ as { [WATCHERS]?: Watcher[] } | undefined)?.[WATCHERS] ?? []
}

export function withWatchers<State>(
  state$: StateObservable<State>,
  watchers: readonly Watcher[],
): StateObservable<State> {
  return Object.create(state$, { [WATCHERS]: { value: watchers } }) as StateObservable<State>
}

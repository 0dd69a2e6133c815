import type { Observable, ObservableInput } from 'rxjs'

export type AnyEpic = (
  action$: Observable<unknown>,
  state$: { value: unknown },
  dependencies: unknown,
) => ObservableInput<unknown>

/** What Epickit's root epic tells a tool about its children. */
export interface Watcher {
  wrap?: (name: string, epic: AnyEpic) => AnyEpic
  onError?: (error: unknown, name: string) => void
  onGiveUp?: (name: string) => void
}

/** The same `state$`, carrying one more watcher to any root epic that it reaches. */
export function withWatcher<State$ extends object>(state$: State$, watcher: Watcher): State$ {
  const key = Symbol.for('epickit.watchers')
  const others = (state$ as Record<symbol, Watcher[] | undefined>)[key] ?? []
  return Object.create(state$, { [key]: { value: [...others, watcher] } }) as State$
}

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

/**
 * The same `state$`, carrying one more watcher to any root epic that it reaches. It is a twin and
 * not an heir: every dispatch writes to the store's `state$`, and writing to a prototype is slow.
 */
export function withWatcher<State$ extends { value: unknown }>(
  state$: State$,
  watcher: Watcher,
): State$ {
  const key = Symbol.for('epickit.watchers')
  const others = (state$ as Record<symbol, Watcher[] | undefined>)[key] ?? []
  const { subscribe } = state$ as Partial<Observable<unknown>>
  return Object.create(Object.getPrototypeOf(state$) as object, {
    ...Object.getOwnPropertyDescriptors(state$),
    value: { get: () => state$.value, enumerable: true },
    subscribe: { value: subscribe?.bind(state$), writable: true },
    [key]: { value: [...others, watcher] },
  }) as State$
}

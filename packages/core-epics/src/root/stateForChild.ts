import type { StateObservable } from 'redux-observable'
import type { Observer } from 'rxjs'
import { SCOPE, type Scope } from './scopeOf.ts'
import { WATCHERS } from '@epickit/probe/epics/watchers.ts'

/** The root's `state$` as one child gets it: with the child's place, and telling when it is read. */
export function stateForChild(
  state$: StateObservable<unknown>,
  scope: Scope,
  onRead: () => void,
): StateObservable<unknown> {
  const read = (): StateObservable<unknown> => {
    onRead()
    return state$
  }
  return Object.create(state$, {
    [WATCHERS]: { value: scope.watchers },
    [SCOPE]: { value: scope },
    value: { get: () => read().value },
    subscribe: { value: (...args: [Observer<unknown>]) => read().subscribe(...args) },
  }) as StateObservable<unknown>
}

import { concat, defer, filter, map, of, switchMap, type OperatorFunction } from 'rxjs'
import { isAction } from '../compat/isAction.ts'
import type { UnknownAction } from '../compat/types.ts'
import { wait } from '../request/wait.ts'

/**
 * Emits `app` for each action that `isOwn`, and `restore` when another action has changed one of
 * the values that `read` gives: a rehydration, for example.
 *
 * A restore is told a moment late. `combineEpics` can deliver an effect before its cause, and until
 * the cause comes its change looks like somebody else's:
 *
 *     reducers    linkOpened ── pageViewed
 *     this epic                 pageViewed ── linkOpened
 */
export function whoChanged(
  read: () => readonly unknown[],
  isOwn: (action: UnknownAction, hasChanged: boolean) => boolean,
): OperatorFunction<unknown, 'app' | 'restore'> {
  return (action$) =>
    defer(() => {
      let values = read()

      function causeOf(action: unknown): 'app' | 'restore' | undefined {
        const before = values
        values = read()
        const hasChanged = values.some((value, index) => value !== before[index])
        if (isAction(action) && isOwn(action, hasChanged)) return 'app'
        return hasChanged ? 'restore' : undefined
      }

      return action$.pipe(
        map(causeOf),
        filter(Boolean),
        switchMap((cause) => (cause === 'app' ? of(cause) : concat(wait(0), of(cause)))),
      )
    })
}

import { BY_TYPE, type IndexedActions } from '@epickit/probe/epics/watchers.ts'
import { filter, type Observable } from 'rxjs'
import { isAction } from '../compat/isAction.ts'

/** The actions of these types: from the index if `action$` has one, or else by looking at each. */
export function byType(action$: IndexedActions, types: readonly unknown[]): Observable<unknown> {
  const wanted = new Set(types)
  return (
    action$[BY_TYPE]?.(wanted) ??
    action$.pipe(filter((action) => isAction(action) && wanted.has(action.type)))
  )
}

import { filter, type Observable } from 'rxjs'
import { isAction } from '../compat/isAction.ts'

/** A registered symbol, so that the ESM and CommonJS copies of this package agree on it. */
export const BY_TYPE: unique symbol = /* @__PURE__ */ Symbol.for('epickit.actionsByType')

/** An `action$` that can hand out the actions of some types without looking at the rest. */
export interface IndexedActions extends Observable<unknown> {
  [BY_TYPE]?: (types: ReadonlySet<unknown>) => Observable<unknown>
}

/** The actions of these types: from the index if `action$` has one, or else by looking at each. */
export function byType(action$: IndexedActions, types: readonly unknown[]): Observable<unknown> {
  const wanted = new Set(types)
  return (
    action$[BY_TYPE]?.(wanted) ??
    action$.pipe(filter((action) => isAction(action) && wanted.has(action.type)))
  )
}

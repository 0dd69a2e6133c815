import { isAction } from 'redux'
import { filter, type Observable, type OperatorFunction } from 'rxjs'
import { checkTrigger } from '../feature/checkOption.ts'
import type { ActionCreator } from '../feature/types.ts'

/** A registered symbol, so that the ESM and CommonJS copies of this package agree on it. */
export const BY_TYPE: unique symbol = /* @__PURE__ */ Symbol.for('epickit.actionsByType')

/** An `action$` that can hand out the actions of some types without looking at the rest. */
export interface IndexedActions<Value> extends Observable<Value> {
  [BY_TYPE]?: (types: ReadonlySet<string>) => Observable<Value>
}

type ActionOf<Creator> = Creator extends ActionCreator<infer Created> ? Created : never

/**
 * Keeps the actions of the given creators, and narrows their type. As the first operator on a
 * root epic's `action$`, it costs nothing for any other action.
 *
 * @example
 * action$.pipe(ofAction(itemAdded), map(({ payload }) => totalChanged(payload.price)))
 */
export function ofAction<Creators extends readonly ActionCreator[]>(
  ...creators: Creators
): OperatorFunction<unknown, ActionOf<Creators[number]>> {
  const types = new Set(checkTrigger("ofAction's arguments", creators).map(({ type }) => type))
  const keepWanted = filter((action) => isAction(action) && types.has(action.type))

  return (source$: IndexedActions<unknown>) =>
    (source$[BY_TYPE]?.(types) ?? source$.pipe(keepWanted)) as Observable<
      ActionOf<Creators[number]>
    >
}

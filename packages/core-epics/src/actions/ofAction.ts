import { filter, type Observable, type OperatorFunction } from 'rxjs'
import { isAction } from '../compat/isAction.ts'
import { byType } from './byType.ts'
import { checkTrigger } from './checkTrigger.ts'
import { isTriggered } from './isTriggered.ts'
import type { Matched } from './Matched.ts'
import type { ActionPattern } from './types.ts'

/**
 * Keeps the actions of the given types, creators or matchers, and narrows their type. As the first
 * operator on a root epic's `action$`, and with no matcher, it costs nothing for any other action.
 *
 * @example
 * action$.pipe(ofAction(itemAdded), map(({ payload }) => totalChanged(payload.price)))
 */
export function ofAction<Patterns extends readonly ActionPattern[], Input = unknown>(
  ...patterns: Patterns
): OperatorFunction<Input, Matched<Input, Patterns[number]>> {
  const wanted = checkTrigger("ofAction's arguments", patterns)
  const hasMatcher = wanted.some((pattern) => typeof pattern === 'function')

  return (action$) =>
    (hasMatcher
      ? action$.pipe(filter((action) => isAction(action) && isTriggered(wanted, action)))
      : byType(action$, wanted)) as Observable<Matched<Input, Patterns[number]>>
}

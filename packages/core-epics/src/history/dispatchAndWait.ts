import { ignoreElements, merge, of, take, type Observable } from 'rxjs'
import { ofAction } from '../actions/ofAction.ts'
import type { UnknownAction } from '../compat/types.ts'

/** Emits the action, and completes once the reducers have had it. */
export function dispatchAndWait(
  action: UnknownAction,
  action$: Observable<unknown>,
): Observable<UnknownAction> {
  return merge(action$.pipe(ofAction(action.type), take(1), ignoreElements()), of(action))
}

import {
  concat,
  concatMap,
  defer,
  distinctUntilChanged,
  EMPTY,
  ignoreElements,
  map,
  merge,
  of,
  take,
  timer,
  type Observable,
} from 'rxjs'
import { ofAction } from '../actions/ofAction.ts'
import type { NoInfer, UnknownAction } from '../compat/types.ts'
import type { DeepLinkActions } from '../deepLink/deepLinkActions.ts'
import { checkFunction, refuse } from '../feature/checkOption.ts'
import type { FeatureEpic } from '../feature/types.ts'
import { sameValue } from '../feature/valueKey.ts'
import type { HistoryAdapter } from './browserHistory.ts'

export interface HistoryOptions<Target> {
  /** The target that a URL names, or undefined if it names none. */
  toTarget: (url: string) => Target | undefined
  /** The URL for a target, or for the page beneath it when the target is undefined. */
  toUrl: (target: Target | undefined, currentUrl: string) => string
}

interface Link<Target, State> {
  name: string
  actions: Pick<DeepLinkActions<Target, unknown>, 'linkOpened' | 'closed'>
  selectors: { selectTarget: (state: State) => Target | undefined }
}

/** A router may block or drop a move. After this long, the binding stops waiting for it. */
const MOVE_TIMEOUT_MS = 2000

/**
 * An epic that keeps a deep link and the URL in step, through `dependencies.history`.
 *
 * @example
 * const urlEpic = bindHistory(productLink, {
 *   toTarget: (url) => /^\/products\/(\w+)/.exec(url)?.[1],
 *   toUrl: (id) => (id ? `/products/${id}` : '/'),
 * })
 */
export function bindHistory<Target, State>(
  { name, actions, selectors }: Link<Target, State>,
  options: HistoryOptions<NoInfer<Target>>,
): FeatureEpic<State, { history: HistoryAdapter }> {
  const toTarget = checkFunction('toTarget', options.toTarget)
  const toUrl = checkFunction('toUrl', options.toUrl)

  return (action$, state$, dependencies) => {
    const history =
      dependencies?.history ?? refuse('dependencies.history', 'a history adapter', undefined)
    const modalChange$ = state$.pipe(
      map((state) => selectors.selectTarget(state)),
      distinctUntilChanged(),
    )
    // What both sides last showed. The side that differs from it is the one that has moved.
    let agreed = selectors.selectTarget(state$.value)

    // concatMap: one move at a time. A modal opened while Back is under way waits its turn.
    return merge(history.change$, modalChange$).pipe(concatMap(reconcile))

    function reconcile(): Observable<UnknownAction> {
      const inUrl = toTarget(history.current().url)
      const inModal = selectors.selectTarget(state$.value)
      const hasUrlMoved = !sameValue(inUrl, agreed)
      agreed = hasUrlMoved ? inUrl : inModal
      if (sameValue(inUrl, inModal)) return EMPTY
      return hasUrlMoved ? moveModal(inUrl) : moveUrl(inUrl, inModal)
    }

    function moveModal(target: Target | undefined): Observable<UnknownAction> {
      const reduced$ = action$.pipe(
        ofAction(actions.linkOpened, actions.closed),
        take(1),
        ignoreElements(),
      )
      const action = target === undefined ? actions.closed() : actions.linkOpened(target)
      // Look again afterwards: a busy link may ignore the action, and then the URL must yield.
      return concat(merge(reduced$, of(action)), defer(reconcile))
    }

    function moveUrl(from: Target | undefined, to: Target | undefined): Observable<never> {
      const landed$ = merge(history.change$, timer(MOVE_TIMEOUT_MS)).pipe(take(1), ignoreElements())
      const move$ = defer(() => {
        navigate(from, to)
        return EMPTY
      })
      return merge(landed$, move$)
    }

    function navigate(from: Target | undefined, to: Target | undefined): void {
      const { url, state } = history.current()
      // The mark is kept in the entry itself, so it outlasts Forward and a reload.
      const wasPushed = (state as { pushedBy?: unknown } | undefined)?.pushedBy === name
      if (from === undefined) history.push(toUrl(to, url), { pushedBy: name })
      else if (to === undefined && wasPushed) history.back()
      else history.replace(toUrl(to, url), state)
    }
  }
}

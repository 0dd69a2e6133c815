import { concat, defer, EMPTY, filter, map, noop, of, type Observable } from 'rxjs'
import { isAction } from '../compat/isAction.ts'
import type { NoInfer, UnknownAction } from '../compat/types.ts'
import type { DeepLinkActions } from '../deepLink/deepLinkActions.ts'
import { checkFunction } from '../feature/checkOption.ts'
import { featureEpic } from '../feature/featureEpic.ts'
import { sameValue } from '../feature/sameValue.ts'
import type { StoreEpic } from '../feature/types.ts'
import { whoChanged } from '../feature/whoChanged.ts'
import { wait } from '../request/wait.ts'
import { dispatchAndWait } from './dispatchAndWait.ts'
import { leaveEntry } from './leaveEntry.ts'
import { markOf } from './markOf.ts'
import { navigatorOf } from './navigatorOf.ts'
import { readUrl } from './readUrl.ts'
import { takeTurns } from './takeTurns.ts'
import { targetAt, type HistoryOptions } from './targetAt.ts'
import type { Cause, HistoryAdapter, Mark } from './types.ts'

interface Link<Target, State> {
  name: string
  actions: Pick<DeepLinkActions<Target, unknown>, 'linkOpened' | 'closed'>
  selectors: { selectTarget: (state: State) => Target | undefined }
  isReset?: (state: unknown, action: UnknownAction) => boolean
}

/**
 * An epic that keeps a deep link and the URL in step, through `dependencies.history`.
 *
 * @example
 * const urlEpic = bindHistory(productLink, {
 *   toTarget: (url) => /^\/products\/([^/?#]+)/.exec(url)?.[1],
 *   toUrl: (id) => (id ? `/products/${id}` : '/'),
 * })
 */
export function bindHistory<Target, State>(
  { name, actions, selectors, isReset = () => true }: Link<Target, State>,
  options: HistoryOptions<NoInfer<Target>>,
): StoreEpic<State, { history: HistoryAdapter }> {
  const { linkOpened, closed } = actions
  const toTarget = checkFunction('toTarget', options.toTarget)
  const toUrl = checkFunction('toUrl', options.toUrl)

  return featureEpic(`${name}Url`, (action$, state$, dependencies) => {
    const navigator = navigatorOf(dependencies)
    const { history, untilStill$, move } = navigator
    const modalTarget = (): Target | undefined => selectors.selectTarget(state$.value)
    // What both sides last showed. A URL that differs from it has moved.
    let agreed = modalTarget()
    // Whether the page lies beneath in the history. An entry made by a `#fragment` link has no mark.
    let hasPushed = false

    const urlMove$ = history.change$.pipe(map((): Cause => 'url'))
    const modalMove$ = action$.pipe(whoChanged(() => [modalTarget()], isAppsWish))
    const otherModalClosed$ = action$.pipe(
      filter(closesAnotherLink),
      map(() => 'other' as const),
    )
    // The other binding must see its Back land before this one moves on from there.
    const otherModalGone$ = concat(move(noop), wait(0))

    // One move at a time. A modal opened while Back is under way waits its turn, even if that Back
    // is another link's. The state at start-up counts as restored.
    return takeTurns<Cause | 'other', UnknownAction>(
      [urlMove$, modalMove$, otherModalClosed$, of('restore')],
      (cause) => (cause === 'other' ? otherModalGone$ : reconcileWhenStill(cause)),
    )

    function isAppsWish(action: UnknownAction, hasChanged: boolean): boolean {
      const isInput = action.type === linkOpened.type || action.type === closed.type
      return isInput || (hasChanged && isReset(state$.value, action))
    }

    function closesAnotherLink(action: unknown): boolean {
      const type = isAction(action) && String(action.type)
      if (!type || type === closed.type || !type.endsWith('/closed')) return false
      return type === `${markOf(history.current()).pushedBy}/closed`
    }

    function reconcileWhenStill(cause: Cause): Observable<UnknownAction> {
      return concat(
        untilStill$,
        defer(() => reconcile(cause)),
      )
    }

    function reconcile(cause: Cause): Observable<UnknownAction> {
      const entry = history.current()
      const mark = markOf<Target>(entry).pushedBy === name ? markOf<Target>(entry) : undefined
      const inUrl = targetAt(entry.url, [agreed, mark?.target], { toTarget, toUrl })
      const inModal = modalTarget()
      const hasUrlMoved = !sameValue(inUrl, agreed)
      hasPushed = mark !== undefined || (hasPushed && !hasUrlMoved)
      if (cause === 'url' && !hasUrlMoved) return EMPTY

      const isUrlRight = hasUrlMoved || cause === 'restore'
      agreed = isUrlRight ? inUrl : inModal
      if (sameValue(inUrl, inModal)) return EMPTY
      if (isUrlRight) return moveModal(inUrl, cause === 'restore' && inModal !== undefined)
      // Look again afterwards: if the router has refused, the modal must yield.
      return concat(moveUrl(inUrl, inModal, mark), reconcileWhenStill('url'))
    }

    /** A busy link may ignore a new one, and then the URL yields. A restored link has no such say. */
    function moveModal(target: Target | undefined, isRestored: boolean): Observable<UnknownAction> {
      return concat(
        target === undefined || isRestored ? dispatchAndWait(closed(), action$) : EMPTY,
        target === undefined ? EMPTY : dispatchAndWait(linkOpened(target), action$),
      )
    }

    function moveUrl(
      from: Target | undefined,
      target: Target | undefined,
      mark?: Mark,
    ): Observable<never> {
      const { url, state } = history.current()
      if (from === undefined) {
        hasPushed = true
        return move(() => history.push(toUrl(target, url), { pushedBy: name, target, from: url }))
      }
      if (target === undefined && hasPushed) {
        return leaveEntry(navigator, {
          targetIn: (url) => readUrl(toTarget, url),
          pageBeneath: (url) => toUrl(undefined, url),
        })
      }
      return move(() => history.replace(toUrl(target, url), mark ? { ...mark, target } : state))
    }
  })
}

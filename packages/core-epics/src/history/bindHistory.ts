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
import { createEntryTracker } from './createEntryTracker.ts'
import { dispatchAndWait } from './dispatchAndWait.ts'
import { leaveEntry } from './leaveEntry.ts'
import { markOf } from './markOf.ts'
import { navigatorOf } from './navigatorOf.ts'
import { readUrl } from './readUrl.ts'
import { takeTurns } from './takeTurns.ts'
import { targetAt, type HistoryOptions } from './targetAt.ts'
import type { Cause, HistoryAdapter, HistoryEntry } from './types.ts'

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
    const entries = createEntryTracker(name, (url) => toUrl(undefined, url))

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
      const { pushedBy, isBeneathOutdated } = markOf(history.current())
      return type === `${pushedBy}/closed` && !isBeneathOutdated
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
      const isLeftBehind = entries.arriveAt(entry, hasUrlMoved) && inModal === undefined
      if (cause === 'url' && !hasUrlMoved) return EMPTY

      const isUrlRight = (hasUrlMoved && !isLeftBehind) || cause === 'restore'
      agreed = isUrlRight ? inUrl : inModal
      if (sameValue(inUrl, inModal)) return EMPTY
      // Look again afterwards: if the router has refused, the modal must yield.
      if (!isUrlRight) return concat(moveUrl(inUrl, inModal), reconcileWhenStill('url'))
      // A lower modal has closed, and taken this one with it. The entry now only repeats the page.
      const isEmptied = inUrl === undefined && mark?.closedBeneath && entries.canGoBack(entry)
      return concat(
        moveModal(inUrl, cause === 'restore' && inModal !== undefined),
        isEmptied && hasUrlMoved ? goBack() : EMPTY,
      )
    }

    /** A busy link may ignore a new one, and then the URL yields. A restored link has no such say. */
    function moveModal(target: Target | undefined, isRestored: boolean): Observable<UnknownAction> {
      return concat(
        target === undefined || isRestored ? dispatchAndWait(closed(), action$) : EMPTY,
        target === undefined ? EMPTY : dispatchAndWait(linkOpened(target), action$),
      )
    }

    function moveUrl(from: Target | undefined, target: Target | undefined): Observable<never> {
      const entry = history.current()
      if (from === undefined) {
        const url = toUrl(target, entry.url)
        return move(() => history.push(url, entries.stateToPush(target, url, entry)))
      }
      return target === undefined && entries.canGoBack(entry) ? goBack() : replace(target, entry)
    }

    function goBack(): Observable<never> {
      return leaveEntry(navigator, {
        targetIn: (url) => readUrl(toTarget, url),
        closeInPlace: (now) => replace(undefined, now),
      })
    }

    function replace(target: Target | undefined, entry: HistoryEntry): Observable<never> {
      return move(() => history.replace(toUrl(target, entry.url), entries.stateWith(target, entry)))
    }
  })
}

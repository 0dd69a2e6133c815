import { concat, defer, EMPTY, map, of, takeUntil, tap, type Observable } from 'rxjs'
import { isTriggered } from '../actions/isTriggered.ts'
import type { NoInfer, UnknownAction } from '../compat/types.ts'
import { checkFunction } from '../feature/checkOption.ts'
import { featureEpic } from '../feature/featureEpic.ts'
import { sameValue } from '../feature/sameValue.ts'
import type { StoreEpic } from '../feature/types.ts'
import { whoChanged } from '../feature/whoChanged.ts'
import { wait } from '../request/wait.ts'
import type { SearchSelectors } from '../search/createSearch.ts'
import type { SearchActions } from '../search/searchActions.ts'
import { toQuery } from '../search/toQuery.ts'
import type { SearchStatus, SearchTerms } from '../search/types.ts'
import { createPace } from './createPace.ts'
import { createUnwritten } from './createUnwritten.ts'
import { dispatchAndWait } from './dispatchAndWait.ts'
import { navigatorOf } from './navigatorOf.ts'
import { readUrl } from './readUrl.ts'
import { takeTurns } from './takeTurns.ts'
import type { Cause, HistoryAdapter } from './types.ts'

export interface SearchUrlOptions<Filters> {
  /** What a URL searches for. Null, undefined or a throw means that it is some other page's. */
  toSearch: (url: string) => SearchTerms<Filters> | null | undefined
  /** The current URL, with this search in it. */
  toUrl: (search: { query: string; filters: Filters }, currentUrl: string) => string
}

interface BoundSearch<Item, Filters, Cursor, State> {
  name: string
  reducer: (state: undefined, action: UnknownAction) => { status: SearchStatus }
  actions: SearchActions<Item, Filters, Cursor>
  selectors: SearchSelectors<Item, Filters, State>
}

/**
 * An epic that keeps a search's query and filters in the URL, through `dependencies.history`.
 *
 * @example
 * const urlEpic = bindSearchToUrl(search, {
 *   toSearch: (url) => ({ query: new URL(url, location.origin).searchParams.get('q') }),
 *   toUrl: ({ query }) => `/?${new URLSearchParams({ q: query })}`,
 * })
 */
export function bindSearchToUrl<Item, Filters, Cursor, State>(
  { name, reducer, actions, selectors }: BoundSearch<Item, Filters, Cursor, State>,
  options: SearchUrlOptions<NoInfer<Filters>>,
): StoreEpic<State, { history: HistoryAdapter }> {
  type Terms = { query: string; filters: Filters }
  const toSearch = checkFunction('toSearch', options.toSearch)
  const toUrl = checkFunction('toUrl', options.toUrl)
  const { selectQuery, selectFilters, selectStatus } = selectors
  // Only these are the visitor's word on the terms. Any other input must not hide a reset before it.
  const edits = [actions.queryChanged, actions.filtersChanged, actions.searched, actions.cleared]
  const searchesBlank = reducer(undefined, actions.submitted()).status === 'loading'

  return featureEpic(`${name}Url`, (action$, state$, dependencies) => {
    const { history, untilStill$, move } = navigatorOf(dependencies)
    const restAfterWrite = createPace()
    const unwritten = createUnwritten<Terms>(history)
    const inBox = (): Terms => ({
      query: selectQuery(state$.value),
      filters: selectFilters(state$.value),
    })
    // A search that waits to be enabled is `idle` too, but it has been asked.
    const isIdle = (): boolean => selectStatus(state$.value) === 'idle' && inBox().query === ''
    // What the URL last said, or was made to say. A URL that differs from it has moved.
    let agreed: SearchTerms<Filters> | undefined
    let isResting = false
    // Without `entryKey`, an edit may be the app's answer to a move, and so belong to the next entry.
    // It is then held only during a rest between writes, which is when letters get lost.
    const isEntryKnown = (): boolean => history.entryKey !== undefined || isResting

    const urlMove$ = history.change$.pipe(map((): Cause => 'url'))
    const boxMove$ = action$.pipe(
      whoChanged(
        () => [selectQuery(state$.value), selectFilters(state$.value), isIdle()],
        (action) => isTriggered(edits, action),
      ),
      tap((cause) => unwritten.hold(cause === 'app' && isEntryKnown() ? inBox() : undefined)),
    )
    // One move at a time, so that our own write is never taken for the visitor's.
    return takeTurns<Cause, UnknownAction>([urlMove$, boxMove$, of('restore')], (cause) =>
      concat(
        untilStill$,
        defer(() => reconcile(cause)),
      ),
    )

    function reconcile(cause: Cause): Observable<UnknownAction> {
      const { url, state } = history.current()
      const inUrl = termsIn(url)
      const isUrlRight = cause === 'restore' || !sameValue(inUrl, agreed)
      const missed = unwritten.arriveAt(url)
      agreed = inUrl
      if (inUrl && missed && !says(toUrl(missed, url), inUrl)) return catchUp(missed)
      if (!inUrl || (cause === 'url' && !isUrlRight)) return EMPTY

      const boxUrl = toUrl(inBox(), url)
      const isInStep = says(boxUrl, inUrl)
      if (!isUrlRight) return isInStep ? EMPTY : write(boxUrl, state)
      const isUnasked = searchesBlank && isIdle()
      return isInStep && !isUnasked ? EMPTY : dispatchAndWait(actions.searched(inUrl), action$)
    }

    /** The visitor is back at an entry that was left before its last write. */
    function catchUp(missed: Terms): Observable<UnknownAction> {
      const isShown = sameValue(missed, inBox()) && !isIdle()
      return concat(
        isShown ? EMPTY : dispatchAndWait(actions.searched(missed), action$),
        defer(() => reconcile('app')),
      )
    }

    /** It replaces the entry, so Back is not spent on typing, and keeps a modal's mark on it. */
    function write(url: string, state: unknown): Observable<never> {
      const restMs = restAfterWrite()
      return concat(
        move(() => history.replace(url, state)),
        defer(() => {
          // If the router has refused, the URL says what it did before, and that is no move either.
          const landedAt = history.current().url
          if (says(landedAt, termsIn(url))) {
            agreed = termsIn(url)
            unwritten.rewritten(landedAt)
          }
          isResting = restMs > 0
          return isResting ? wait(restMs).pipe(takeUntil(history.change$)) : EMPTY
        }),
      ).pipe(tap({ complete: () => (isResting = false) }))
    }
  })

  function says(url: string, terms: SearchTerms<Filters> | undefined): boolean {
    return sameValue(termsIn(url), terms)
  }

  function termsIn(url: string): SearchTerms<Filters> | undefined {
    const terms = readUrl(toSearch, url)
    return terms && { ...terms, query: toQuery(String(terms.query ?? '')) }
  }
}

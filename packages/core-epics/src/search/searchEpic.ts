import {
  catchError,
  concat,
  defer,
  distinctUntilChanged,
  EMPTY,
  map,
  of,
  switchMap,
  tap,
} from 'rxjs'
import type { Observable } from 'rxjs'
import type { UnknownAction } from '../compat/types.ts'
import { followSlice } from '../feature/followSlice.ts'
import { randomOf } from '../feature/randomOf.ts'
import { reportOf } from '../feature/reportOf.ts'
import type { FeatureSettings } from '../feature/resolveFeature.ts'
import { sameValue } from '../feature/sameValue.ts'
import type { FeatureEpic } from '../feature/types.ts'
import { sendRequest, type Outcome } from '../request/sendRequest.ts'
import { toFailure } from '../request/toFailure.ts'
import { wait } from '../request/wait.ts'
import { checkPage } from './checkPage.ts'
import { createCursorTrail } from './createCursorTrail.ts'
import { createPageCache, type CachePolicy } from './createPageCache.ts'
import { dueRequest } from './dueRequest.ts'
import { joinPages } from './joinPages.ts'
import { inputsOf, type SearchActions } from './searchActions.ts'
import type {
  FetchPage,
  JoinedPage,
  Narrow,
  OwnLists,
  Page,
  PageCounts,
  PageRequest,
  SearchState,
} from './types.ts'
import { withoutRepeats } from './withoutRepeats.ts'

interface Settings<Item, Filters, Cursor, State, Dependencies> extends FeatureSettings<
  SearchState<Item, Filters, Cursor>
> {
  actions: SearchActions<Item, Filters, Cursor>
  fetchPage: FetchPage<Item, Filters, Cursor, State, Dependencies>
  getId: (item: Item) => unknown
  enabled: (state: unknown) => boolean
  narrow: Narrow<Item> | undefined
  ownLists: OwnLists
  pageCounts: PageCounts
  debounceMs: number
  cache: CachePolicy
}

export function searchEpic<Item, Filters, Cursor, State, Dependencies>(
  settings: Settings<Item, Filters, Cursor, State, Dependencies>,
): FeatureEpic<State, Dependencies> {
  type Request = PageRequest<Filters, Cursor>
  type Slice = SearchState<Item, Filters, Cursor>
  const { actions, fetchPage, getId, enabled, ownLists, pageCounts, debounceMs } = settings
  /** The search, or null while it is not enabled. */
  const selectSlice = (state: unknown): Slice | null =>
    enabled(state) ? settings.selectSlice(state) : null

  return (action$, state$, dependencies) => {
    const cache = createPageCache<Item, Cursor>(settings.cache, settings.narrow)
    const trail = createCursorTrail()
    const random = randomOf(dependencies)
    let isDisabled = false

    return action$.pipe(
      followSlice(state$, { ...settings, selectSlice }, { inputs: inputsOf(actions), isSameWork }),
      // A list that our answers did not build has come with a refresh, a write, a reset or a restore.
      tap((search) => (search && ownLists.has(search.items)) || forget()),
      distinctUntilChanged((a, b) => workOf(a) === workOf(b)),
      // switchMap: only the newest request matters. The debounce is inside it, so that a keystroke
      // cancels at once. With `debounceTime` in front, an old reply could still land:
      //
      //     keys       app ─────────────── apple
      //     request         └─ 300 ms ─ sent ───── reply for "app"
      //     debounce                       └────────── 300 ms ── cancels too late
      switchMap((search, index) => {
        const isJustEnabled = isDisabled
        isDisabled = !search
        // Whatever is on show may be another user's by now, so it is all asked for again.
        if (isJustEnabled) return of(actions.revalidated())
        const request = search && dueRequest(search)
        if (!request) return EMPTY
        const isTyping = search.reason === 'typing' && index > 0 // Nobody is typing at start-up.
        return defer(() => recall(request) ?? send(request, search, isTyping)).pipe(
          catchError((error: unknown) => of(actions.failed({ request, error: toFailure(error) }))),
        )
      }),
    )

    function forget(): void {
      cache.clear()
      trail.follow(undefined)
    }

    function recall(request: Request): Observable<UnknownAction> | undefined {
      const page = cache.get(request)
      if (!page) return undefined
      trail.follow(undefined)
      return of(actions.answered({ request, page: checkPage(page, getId) }))
    }

    function send(request: Request, search: Slice, isTyping: boolean): Observable<UnknownAction> {
      const outcome$ = search.reason === 'revalidation' ? askAgain(request, search) : ask(request)
      const reply$ = outcome$.pipe(map((outcome) => toAction(request, outcome)))
      return concat(isTyping ? wait(debounceMs) : EMPTY, of(actions.sent({ request })), reply$)
    }

    function askAgain(request: Request, search: Slice): Observable<Outcome<Page<Item, Cursor>>> {
      return joinPages<Item, Cursor>(
        (cursor) => ask({ ...request, cursor }),
        (joined) => covers(search, joined),
      )
    }

    function ask(request: Request): Observable<Outcome<Page<Item, Cursor>>> {
      trail.follow(request.cursor)
      return sendRequest(
        (signal) => fetchPage(request, { signal, state: state$.value, dependencies }),
        { ...settings, random, check: (page) => trail.endIfCircling(checkPage(page, getId)) },
      ).pipe(tap((outcome) => outcome.kind === 'answered' && cache.set(request, outcome.value)))
    }
  }

  /** A restored list does not say how many pages it holds, so its items are counted instead. */
  function covers({ items }: Slice, joined: JoinedPage<Item, Cursor>): boolean {
    const pagesOnShow = pageCounts.get(items)
    if (pagesOnShow) return joined.pagesJoined >= pagesOnShow
    return withoutRepeats(joined.items, getId).length >= items.length
  }

  function toAction(request: Request, outcome: Outcome<Page<Item, Cursor>>): UnknownAction {
    if (outcome.kind !== 'answered') return reportOf(actions, { request }, outcome)
    return actions.answered({ request, page: outcome.value })
  }
}

/** The request that is due. Null, as against undefined, says that the search is not enabled. */
function workOf(search: SearchState<unknown, unknown, unknown> | null): unknown {
  return search && dueRequest(search)
}

function isSameWork<Slice extends SearchState<unknown, unknown, unknown>>(
  a: Slice | null,
  b: Slice | null,
): boolean {
  return a?.status === b?.status && sameValue(workOf(a), workOf(b))
}

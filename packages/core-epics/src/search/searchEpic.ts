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
import { environmentOf } from '../feature/environmentOf.ts'
import { followSlice } from '../feature/followSlice.ts'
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
import { inputsOf, type SearchActions } from './searchActions.ts'
import type { FetchPage, Narrow, OwnLists, Page, PageRequest, SearchState } from './types.ts'

interface Settings<Item, Filters, Cursor, State, Dependencies> extends FeatureSettings<
  SearchState<Item, Filters, Cursor>
> {
  actions: SearchActions<Item, Filters, Cursor>
  fetchPage: FetchPage<Item, Filters, Cursor, State, Dependencies>
  getId: (item: Item) => unknown
  narrow: Narrow<Item> | undefined
  ownLists: OwnLists
  debounceMs: number
  cache: CachePolicy
}

export function searchEpic<Item, Filters, Cursor, State, Dependencies>(
  settings: Settings<Item, Filters, Cursor, State, Dependencies>,
): FeatureEpic<State, Dependencies> {
  type Request = PageRequest<Filters, Cursor>
  const { actions, fetchPage, getId, ownLists, debounceMs } = settings

  return (action$, state$, dependencies) => {
    const cache = createPageCache<Item, Cursor>(settings.cache, settings.narrow)
    const trail = createCursorTrail()
    const { random } = environmentOf(dependencies)

    return action$.pipe(
      followSlice(state$, settings, { inputs: inputsOf(actions), isSameWork }),
      // A list that our answers did not build has come with a refresh, a reset or a restored state.
      tap(({ items }) => ownLists.has(items) || forget()),
      distinctUntilChanged((a, b) => dueRequest(a) === dueRequest(b)),
      // switchMap: only the newest request matters. The debounce is inside it, so that a keystroke
      // cancels at once. With `debounceTime` in front, an old reply could still land:
      //
      //     keys       app ─────────────── apple
      //     request         └─ 300 ms ─ sent ───── reply for "app"
      //     debounce                       └────────── 300 ms ── cancels too late
      switchMap((search, index) => {
        const request = dueRequest(search)
        if (!request) return EMPTY
        trail.follow(request.cursor)
        const isTyping = search.reason === 'typing' && index > 0 // Nobody is typing at start-up.
        return defer(() => recall(request) ?? send(request, isTyping)).pipe(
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
      return page && of(actions.answered({ request, page: checkPage(page, getId) }))
    }

    function send(request: Request, isTyping: boolean): Observable<UnknownAction> {
      const reply$ = sendRequest(
        (signal) => fetchPage(request, { signal, state: state$.value, dependencies }),
        { ...settings, random, check: (page) => trail.endIfCircling(checkPage(page, getId)) },
      ).pipe(
        tap((outcome) => outcome.kind === 'answered' && cache.set(request, outcome.value)),
        map((outcome) => toAction(request, outcome)),
      )
      return concat(isTyping ? wait(debounceMs) : EMPTY, of(actions.sent({ request })), reply$)
    }
  }

  function toAction(request: Request, outcome: Outcome<Page<Item, Cursor>>): UnknownAction {
    if (outcome.kind !== 'answered') return reportOf(actions, { request }, outcome)
    return actions.answered({ request, page: outcome.value })
  }
}

function isSameWork<Slice extends SearchState<unknown, unknown, unknown>>(
  a: Slice,
  b: Slice,
): boolean {
  return a.status === b.status && sameValue(dueRequest(a), dueRequest(b))
}

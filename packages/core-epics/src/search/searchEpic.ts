import { concat, distinctUntilKeyChanged, EMPTY, map, of, switchMap, tap } from 'rxjs'
import type { Observable } from 'rxjs'
import { isTriggered } from '../actions/isTriggered.ts'
import { ofAction } from '../actions/ofAction.ts'
import type { UnknownAction } from '../compat/types.ts'
import { environmentOf } from '../feature/environmentOf.ts'
import type { FeatureSettings } from '../feature/resolveFeature.ts'
import { sliceAfter } from '../feature/sliceAfter.ts'
import type { FeatureEpic } from '../feature/types.ts'
import { sendRequest, type Outcome } from '../request/sendRequest.ts'
import { wait } from '../request/wait.ts'
import { checkPage } from './checkPage.ts'
import { createPageCache, type CachePolicy } from './createPageCache.ts'
import type { SearchActions } from './searchActions.ts'
import type { FetchPage, Page, PageRequest, SearchState } from './types.ts'

interface Settings<Item, Filters, Cursor, State, Dependencies> extends FeatureSettings<
  SearchState<Item, Filters, Cursor>
> {
  actions: SearchActions<Item, Filters, Cursor>
  fetchPage: FetchPage<Item, Filters, Cursor, State, Dependencies>
  getId: (item: Item) => unknown
  debounceMs: number
  cache: CachePolicy
}

export function searchEpic<Item, Filters, Cursor, State, Dependencies>(
  settings: Settings<Item, Filters, Cursor, State, Dependencies>,
): FeatureEpic<State, Dependencies> {
  type Request = PageRequest<Filters, Cursor>
  const { actions, fetchPage, getId, debounceMs, resetOn } = settings
  const { queryChanged, filtersChanged, submitted, refreshed, nextPageRequested, cleared } = actions
  const inputs = [queryChanged, filtersChanged, submitted, refreshed, nextPageRequested, cleared]

  return (action$, state$, dependencies) => {
    const cache = createPageCache<Page<Item, Cursor>>(settings.cache)
    const { random } = environmentOf(dependencies)

    return action$.pipe(
      ofAction(...inputs, ...resetOn),
      tap((action) => isTriggered(resetOn, action) && cache.clear()),
      sliceAfter(state$, settings),
      distinctUntilKeyChanged('request'),
      // switchMap: only the newest request matters. The debounce is inside it, so that a keystroke
      // cancels at once. With `debounceTime` in front, an old reply could still land:
      //
      //     keys       app ─────────────── apple
      //     request         └─ 300 ms ─ sent ───── reply for "app"
      //     debounce                       └────────── 300 ms ── cancels too late
      switchMap(({ request, reason }, index) => {
        if (!request) return EMPTY
        const page = reason === 'refresh' ? undefined : cache.get(request)
        if (page) return of(actions.answered({ request, page }))
        const isTyping = reason === 'typing' && index > 0 // Nobody is typing at start-up.
        return concat(
          isTyping ? wait(debounceMs) : EMPTY,
          of(actions.sent({ request })),
          load(request),
        )
      }),
    )

    function load(request: Request): Observable<UnknownAction> {
      return sendRequest(
        (signal) => fetchPage(request, { signal, state: state$.value, dependencies }),
        { ...settings, random, check: (page) => checkPage(page, getId) },
      ).pipe(
        tap((outcome) => outcome.kind === 'answered' && cache.set(request, outcome.value)),
        map((outcome) => toAction(request, outcome)),
      )
    }
  }

  function toAction(request: Request, outcome: Outcome<Page<Item, Cursor>>): UnknownAction {
    if (outcome.kind === 'answered') return actions.answered({ request, page: outcome.value })
    const { kind, error } = outcome
    return kind === 'failed'
      ? actions.failed({ request, error })
      : actions.retrying({ request, error, waitMs: outcome.waitMs })
  }
}

import { createSearch, type FeatureEpic } from '@epickit/core-epics'
import { combineSlices, configureStore, createAction, createReducer } from '@reduxjs/toolkit'
import { createApi, retry as retryQuery, type BaseQueryFn } from '@reduxjs/toolkit/query'
import { keepPreviousData, QueryClient, QueryObserver } from '@tanstack/query-core'
import { catchError, debounceTime, defer, filter, map, of, retry, switchMap, timer } from 'rxjs'
import { storeWith } from '../storeWith.ts'
import type { Answer, Contender, View } from './types.ts'

// All get the same settings, which are createSearch's defaults with the jitter at its mean.
const DEBOUNCE_MS = 300
const MIN_LENGTH = 3
const FRESH_MS = 30_000
const RETRIES = 2
const backoffMs = (n: number): number => 750 * 2 ** n

function debounced(act: (text: string) => void): (text: string) => void {
  let pending: ReturnType<typeof setTimeout> | undefined
  return (text) => {
    clearTimeout(pending)
    pending = setTimeout(act, DEBOUNCE_MS, text)
  }
}

export function searchBox(
  narrow?: (items: readonly string[], query: string) => string[],
): Contender {
  return (api, onChange) => {
    const search = createSearch({
      name: 'search',
      fetchPage: ({ query }, { signal }) => api(query, signal),
      narrow,
    })
    const environment = { random: () => 0.5 }
    const store = storeWith(combineSlices(search), (action$, state$) =>
      search.epic(action$, state$, { environment }),
    )
    store.subscribe(onChange)
    return {
      type: (text) => store.dispatch(search.actions.queryChanged(text)),
      view() {
        const { status, items, query, stale } = store.getState().search
        const hasResults = status === 'empty' || (status !== 'error' && items.length > 0)
        const shown = { items, query: stale ? undefined : query }
        return { shown: hasResults ? shown : undefined, isLoading: status === 'loading' }
      },
    }
  }
}

export const contenders: Record<string, Contender> = {
  createSearch: searchBox(),

  'debounceTime with switchMap'(api, onChange) {
    const typed = createAction<string>('typed')
    const answered = createAction<Answer | undefined>('answered')
    const reducer = createReducer<View>({ shown: undefined, isLoading: false }, (builder) =>
      builder
        .addCase(typed, (view) => ({ ...view, isLoading: true }))
        .addCase(answered, (_view, { payload }) => ({ shown: payload, isLoading: false })),
    )
    const epic: FeatureEpic = (action$) =>
      action$.pipe(
        filter(typed.match),
        map(({ payload }) => payload),
        debounceTime(DEBOUNCE_MS),
        switchMap((query) =>
          query.length < MIN_LENGTH
            ? of(undefined)
            : defer(() => api(query)).pipe(
                retry({ count: RETRIES, delay: (_error, count) => timer(backoffMs(count - 1)) }),
                catchError(() => of(undefined)),
              ),
        ),
        map((page) => answered(page)),
      )
    const store = storeWith(reducer, epic)
    store.subscribe(onChange)
    return { type: (text) => store.dispatch(typed(text)), view: () => store.getState() }
  },

  'TanStack Query'(api, onChange) {
    const client = new QueryClient()
    const optionsFor = (query: string) => ({
      queryKey: ['search', query],
      queryFn: ({ signal }: { signal: AbortSignal }) => api(query, signal),
      enabled: query.length >= MIN_LENGTH,
      placeholderData: query.length >= MIN_LENGTH ? keepPreviousData : undefined,
      staleTime: FRESH_MS,
      retry: RETRIES,
      retryDelay: backoffMs,
    })
    const observer = new QueryObserver<Answer>(client, optionsFor(''))
    observer.subscribe(onChange)
    return {
      type: debounced((query) => observer.setOptions(optionsFor(query))),
      view() {
        const { data, isFetching } = observer.getCurrentResult()
        return { shown: data, isLoading: isFetching }
      },
    }
  },

  'RTK Query'(api, onChange) {
    const ask: BaseQueryFn<string, Answer> = (query, { signal }) =>
      api(query, signal).then(
        (data) => ({ data }),
        (error: unknown) => ({ error }),
      )
    const baseQuery = retryQuery(ask, {
      maxRetries: RETRIES,
      backoff: (attempt) => new Promise((resolve) => setTimeout(resolve, backoffMs(attempt - 1))),
    })
    const slice = createApi({
      baseQuery,
      refetchOnMountOrArgChange: FRESH_MS / 1000,
      endpoints: (build) => ({
        search: build.query<Answer, string>({ query: (query) => query }),
      }),
    })
    const store = configureStore({
      reducer: { api: slice.reducer },
      middleware: (defaults) => defaults().concat(slice.middleware),
      enhancers: (defaults) => defaults({ autoBatch: false }),
    })
    const { initiate, select } = slice.endpoints.search
    let query = ''
    let subscription: { unsubscribe: () => void } | undefined
    store.subscribe(onChange)
    return {
      // What `useSearchQuery(query, { skip })` does when its argument changes.
      type: debounced((text) => {
        if (text === query) return
        query = text
        subscription?.unsubscribe()
        subscription = query.length >= MIN_LENGTH ? store.dispatch(initiate(query)) : undefined
        onChange()
      }),
      view() {
        const { data, isLoading } = select(query)(store.getState())
        return { shown: data, isLoading }
      },
    }
  },
}

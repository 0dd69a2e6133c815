import { combineReducers } from 'redux'
import { ofType } from 'redux-observable'
import { EMPTY, defer, forkJoin, of, timer } from 'rxjs'
import { ajax } from 'rxjs/ajax'
import {
  catchError,
  debounceTime,
  exhaustMap,
  filter,
  finalize,
  groupBy,
  map,
  mergeMap,
  retryWhen,
  shareReplay,
  startWith,
  switchMap,
  takeUntil,
  tap,
} from 'rxjs/operators'

const getJson = (url) =>
  fetch(url).then((response) => {
    if (!response.ok) throw new Error(`HTTP ${response.status}`)
    return response.json()
  })

const PROFILE_WANTED = 'people/PROFILE_WANTED'
const PROFILE_ARRIVED = 'people/PROFILE_ARRIVED'
const PROFILE_UNAVAILABLE = 'people/PROFILE_UNAVAILABLE'

const profiles = {
  reducer: combineReducers({
    selectedId: (state = null, action) => (action.type === PROFILE_WANTED ? action.id : state),
    byId: (state = {}, action) => {
      const patch = (fields) => ({ ...state, [action.id]: { ...state[action.id], ...fields } })
      switch (action.type) {
        case PROFILE_WANTED:
          return patch({ isFetching: true, error: null })
        case PROFILE_ARRIVED:
          return patch({ isFetching: false, profile: action.profile })
        case PROFILE_UNAVAILABLE:
          return patch({ isFetching: false, error: action.message })
        default:
          return state
      }
    },
  }),
  epic: (action$) =>
    action$.pipe(
      ofType(PROFILE_WANTED),
      groupBy(({ id }) => id),
      mergeMap((wanted$) =>
        wanted$.pipe(
          exhaustMap(({ id }) =>
            ajax.getJSON(`/api/people/${id}`).pipe(
              map((profile) => ({ type: PROFILE_ARRIVED, id, profile })),
              catchError((error) => of({ type: PROFILE_UNAVAILABLE, id, message: error.message })),
            ),
          ),
        ),
      ),
    ),
  network: {
    'GET /api/people/:id': ({ params }) => ({
      body: { id: params.id, name: `Member ${params.id}` },
    }),
  },
  actions: ['a', 'b', 'c'].map((id) => ({ type: PROFILE_WANTED, id })),
}

const ticketedSearch = {
  reducer: (state = { text: '', ticket: 0, hits: [], searching: false, error: null }, action) => {
    switch (action.type) {
      case 'KEYSTROKE':
        return {
          text: action.text,
          ticket: state.ticket + 1,
          hits: action.text ? state.hits : [],
          searching: action.text !== '',
          error: null,
        }
      case 'HITS':
        return action.ticket === state.ticket
          ? { ...state, hits: action.hits, searching: false }
          : state
      case 'NO_LUCK':
        return action.ticket === state.ticket
          ? { ...state, hits: [], searching: false, error: action.message }
          : state
      default:
        return state
    }
  },
  epic: (action$, state$) =>
    action$.pipe(
      ofType('KEYSTROKE'),
      debounceTime(250),
      map(() => state$.value),
      filter(({ text }) => text !== ''),
      mergeMap(({ text, ticket }) =>
        getJson(`/api/books?q=${encodeURIComponent(text)}`).then(
          (hits) => ({ type: 'HITS', ticket, hits }),
          (error) => ({ type: 'NO_LUCK', ticket, message: error.message }),
        ),
      ),
    ),
  network: {
    'GET /api/books': ({ searchParams }) => ({ body: [`A book on ${searchParams.get('q')}`] }),
  },
  actions: ['sea', 'seals', ''].map((text) => ({ type: 'KEYSTROKE', text })),
}

const emptyFeed = { topic: null, posts: [], nextPage: 1, loading: false, error: null }

const endlessFeed = {
  reducer: (state = emptyFeed, action) => {
    switch (action.type) {
      case 'feed/topicChosen':
        return { ...emptyFeed, topic: action.payload, loading: true }
      case 'feed/bottomReached':
        return state.topic && state.nextPage ? { ...state, loading: true, error: null } : state
      case 'feed/pageLoaded':
        return {
          ...state,
          posts: [...state.posts, ...action.payload.posts],
          nextPage: action.payload.nextPage,
          loading: false,
        }
      case 'feed/pageFailed':
        return { ...state, loading: false, error: 'Could not load more posts' }
      default:
        return state
    }
  },
  epic: (action$, state$, { api }) =>
    action$.pipe(
      ofType('feed/topicChosen'),
      switchMap(({ payload: topic }) =>
        action$.pipe(
          ofType('feed/bottomReached'),
          startWith(null),
          filter(() => state$.value.nextPage !== null),
          exhaustMap(() =>
            api.listPosts(topic, state$.value.nextPage).pipe(
              map((payload) => ({ type: 'feed/pageLoaded', payload })),
              catchError(() => of({ type: 'feed/pageFailed' })),
            ),
          ),
        ),
      ),
    ),
  dependencies: ({ respond }) => ({
    api: {
      listPosts: (topic, page) =>
        respond({
          posts: [`${topic} ${page}a`, `${topic} ${page}b`],
          nextPage: page < 3 ? page + 1 : null,
        }),
    },
  }),
  actions: [
    { type: 'feed/topicChosen', payload: 'cycling' },
    { type: 'feed/topicChosen', payload: 'baking' },
    { type: 'feed/bottomReached' },
  ],
}

const cachedRegions = {
  reducer: (state = { country: null, regions: [], status: 'idle' }, action) => {
    switch (action.type) {
      case 'COUNTRY_PICKED':
        return { country: action.country, regions: [], status: 'loading' }
      case 'REGIONS_READY':
        return { ...state, regions: action.regions, status: 'ready' }
      case 'REGIONS_FAILED':
        return { ...state, status: 'failed' }
      default:
        return state
    }
  },
  epic: (action$, state$, { atlas }) => {
    const cache = new Map()
    const regionsOf = (country) => {
      if (!cache.has(country)) {
        const request = atlas.regions(country).catch((error) => {
          cache.delete(country)
          throw error
        })
        cache.set(country, request)
      }
      return cache.get(country)
    }
    return action$.pipe(
      ofType('COUNTRY_PICKED'),
      switchMap(({ country }) =>
        regionsOf(country).then(
          (regions) => ({ type: 'REGIONS_READY', regions }),
          () => ({ type: 'REGIONS_FAILED' }),
        ),
      ),
    )
  },
  dependencies: ({ respondAsync }) => ({
    atlas: { regions: (country) => respondAsync([`${country}-north`, `${country}-south`]) },
  }),
  actions: ['FR', 'JP', 'PE'].map((country) => ({ type: 'COUNTRY_PICKED', country })),
}

const SALES_QUERY = 'query Sales($year: Int!) { sales(year: $year) { year total } }'

const salesReport = {
  reducer: (state = { year: null, running: false, sales: null, problem: null }, action) => {
    switch (action.type) {
      case '[Report] Run':
        return { year: action.year, running: true, sales: null, problem: null }
      case '[Report] Never Mind':
        return { ...state, running: false }
      case '[Report] Done':
        return { ...state, running: false, sales: action.sales }
      case '[Report] Broke':
        return { ...state, running: false, problem: action.problem }
      default:
        return state
    }
  },
  epic: (action$) =>
    action$.pipe(
      ofType('[Report] Run'),
      switchMap(({ year }) =>
        ajax
          .post(
            '/graphql',
            { query: SALES_QUERY, variables: { year } },
            { 'Content-Type': 'application/json' },
          )
          .pipe(
            map(({ response }) => {
              if (response.errors) throw new Error(response.errors[0].message)
              return { type: '[Report] Done', sales: response.data.sales }
            }),
            catchError((error) => of({ type: '[Report] Broke', problem: error.message })),
            takeUntil(action$.pipe(ofType('[Report] Never Mind'))),
          ),
      ),
    ),
  network: {
    'POST /graphql': ({ body }) => ({
      body: { data: { sales: { year: body.variables.year, total: body.variables.year * 3 } } },
    }),
  },
  actions: [
    { type: '[Report] Run', year: 2022 },
    { type: '[Report] Run', year: 2023 },
    (state) => (state.running ? { type: '[Report] Never Mind' } : undefined),
  ],
}

const withBackoff = (retries) =>
  retryWhen((error$) =>
    error$.pipe(
      mergeMap((error, attempt) => {
        const isTransient = error.status === 0 || error.status >= 500
        if (!isTransient || attempt >= retries) throw error
        return timer(500 * 2 ** attempt)
      }),
    ),
  )

const weatherPanel = {
  reducer: (state = { city: null, pending: false, weather: null, failed: false }, action) => {
    switch (action.type) {
      case 'weather.open':
        return { city: action.city, pending: true, weather: null, failed: false }
      case 'weather.close':
        return { city: null, pending: false, weather: null, failed: false }
      case 'weather.ok':
        return { ...state, pending: false, weather: action.weather }
      case 'weather.ko':
        return { ...state, pending: false, failed: true }
      default:
        return state
    }
  },
  epic: (action$, state$) =>
    action$.pipe(
      ofType('weather.open', 'weather.close'),
      map(() => state$.value.city),
      switchMap((city) =>
        city === null
          ? EMPTY
          : forkJoin({
              forecast: ajax.getJSON(`/api/forecast/${city}`).pipe(withBackoff(3)),
              pollen: ajax.getJSON(`/api/pollen/${city}`).pipe(catchError(() => of(null))),
            }).pipe(
              map((weather) => ({ type: 'weather.ok', weather })),
              catchError(() => of({ type: 'weather.ko' })),
            ),
      ),
    ),
  network: {
    'GET /api/forecast/:city': ({ params }) => ({
      body: { city: params.city, high: params.city.length * 4 },
    }),
    'GET /api/pollen/:city': ({ params }) => ({ body: { city: params.city, level: 'low' } }),
  },
  actions: [
    { type: 'weather.open', city: 'oslo' },
    { type: 'weather.open', city: 'lisbon' },
    { type: 'weather.close' },
  ],
}

const tokenRefresh = {
  reducer: combineReducers({
    token: (state = 'stale', action) => (action.type === 'TOKEN_RENEWED' ? action.token : state),
    folders: (state = {}, action) => {
      switch (action.type) {
        case 'FOLDER_REQUEST':
          return { ...state, [action.folder]: { loading: true, mails: [], error: null } }
        case 'FOLDER_SUCCESS':
          return { ...state, [action.folder]: { loading: false, mails: action.mails, error: null } }
        case 'FOLDER_FAILURE':
          return { ...state, [action.folder]: { loading: false, mails: [], error: action.message } }
        default:
          return state
      }
    },
  }),
  epic: (action$, state$) => {
    let renewal$ = null
    const renew = () => {
      if (!renewal$) {
        renewal$ = ajax.post('/auth/refresh').pipe(
          map(({ response }) => response.token),
          finalize(() => {
            renewal$ = null
          }),
          shareReplay({ bufferSize: 1, refCount: true }),
        )
      }
      return renewal$
    }
    const read = (folder, token) =>
      ajax
        .getJSON(`/api/folders/${folder}`, { Authorization: `Bearer ${token}` })
        .pipe(map((mails) => ({ type: 'FOLDER_SUCCESS', folder, mails })))
    const load = (folder) => {
      const used = state$.value.token
      return read(folder, used).pipe(
        catchError((error) => {
          if (error.status !== 401) throw error
          if (state$.value.token !== used) return read(folder, state$.value.token)
          return renew().pipe(
            mergeMap((token) =>
              read(folder, token).pipe(startWith({ type: 'TOKEN_RENEWED', token })),
            ),
          )
        }),
        catchError((error) => of({ type: 'FOLDER_FAILURE', folder, message: error.message })),
      )
    }
    return action$.pipe(
      ofType('FOLDER_REQUEST'),
      groupBy(({ folder }) => folder),
      mergeMap((request$) => request$.pipe(exhaustMap(({ folder }) => load(folder)))),
    )
  },
  network: () => {
    let issued = 0
    return {
      'POST /auth/refresh': () => ({ body: { token: `fresh-${++issued}` } }),
      'GET /api/folders/:folder': ({ params, headers }) =>
        (new Headers(headers).get('authorization') || '').startsWith('Bearer fresh')
          ? { body: [`A mail in ${params.folder}`] }
          : { status: 401 },
    }
  },
  actions: ['inbox', 'archive'].map((folder) => ({ type: 'FOLDER_REQUEST', folder })),
}

const batchedThumbnails = {
  reducer: (state = { urls: {}, waitingFor: [], broken: [] }, action) => {
    const without = (list, ids) => list.filter((id) => !ids.includes(id))
    switch (action.type) {
      case 'tileShown':
        return state.urls[action.id] || state.waitingFor.includes(action.id)
          ? state
          : {
              ...state,
              waitingFor: [...state.waitingFor, action.id],
              broken: without(state.broken, [action.id]),
            }
      case 'thumbnailsCame':
        return {
          ...state,
          urls: { ...state.urls, ...action.urls },
          waitingFor: without(state.waitingFor, action.ids),
        }
      case 'thumbnailsMissed':
        return {
          ...state,
          waitingFor: without(state.waitingFor, action.ids),
          broken: [...state.broken, ...action.ids],
        }
      default:
        return state
    }
  },
  epic: (action$, state$) => {
    const inFlight = new Set()
    return action$.pipe(
      ofType('tileShown'),
      debounceTime(40),
      map(() => state$.value.waitingFor.filter((id) => !inFlight.has(id))),
      filter((ids) => ids.length > 0),
      mergeMap((ids) => {
        ids.forEach((id) => inFlight.add(id))
        return defer(() => getJson(`/api/thumbnails?ids=${ids.join(',')}`)).pipe(
          map((urls) => ({ type: 'thumbnailsCame', ids, urls })),
          catchError(() => of({ type: 'thumbnailsMissed', ids })),
          tap(() => ids.forEach((id) => inFlight.delete(id))),
        )
      }),
    )
  },
  network: {
    'GET /api/thumbnails': ({ searchParams }) => ({
      body: Object.fromEntries(
        searchParams
          .get('ids')
          .split(',')
          .map((id) => [id, `/img/${id}.webp`]),
      ),
    }),
  },
  actions: ['p1', 'p2', 'p3', 'p4'].map((id) => ({ type: 'tileShown', id })),
}

export const reading = {
  'profiles keyed by id, with one request at a time for each': profiles,
  'a search whose reducer ignores replies with an old ticket': ticketedSearch,
  'an endless feed that starts again when the topic changes': endlessFeed,
  'regions from a cache of promises that forgets failures': cachedRegions,
  'a report read by POST, with a cancel button': salesReport,
  'a forecast retried with backoff, beside an optional extra': weatherPanel,
  'folders that share one token refresh after a 401': tokenRefresh,
  'thumbnails fetched in batches': batchedThumbnails,
}

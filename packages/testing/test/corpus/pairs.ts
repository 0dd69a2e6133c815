import { combineEpics, ofType } from 'redux-observable'
import { EMPTY, Subject, concat, defer, from, interval, of, timer } from 'rxjs'
import { ajax } from 'rxjs/ajax'
import {
  catchError,
  concatMap,
  debounceTime,
  distinctUntilChanged,
  exhaustMap,
  filter,
  groupBy,
  map,
  mergeMap,
  startWith,
  switchMap,
  take,
  takeUntil,
} from 'rxjs/operators'

const http = (method, url, body?) =>
  defer(async () => {
    const response = await fetch(url, {
      method,
      headers: { 'Content-Type': 'application/json' },
      body: body && JSON.stringify(body),
    })
    if (!response.ok) throw new Error(`HTTP ${response.status}`)
    return response.status === 204 ? null : response.json()
  })
const reducerOf =
  (initial, cases) =>
  (state = initial, action) =>
    cases[action.type] ? { ...state, ...cases[action.type](state, action) } : state
const pair = (make, bug) => ({ correct: make(false), buggy: make(true), bug })

const username = (slip) => {
  const check = (name) =>
    ajax.getJSON(`/api/usernames/${name}`).pipe(
      map(({ free }) => ({ type: 'name/checked', free })),
      catchError(() => of({ type: 'name/checkFailed' })),
    )
  return {
    reducer: reducerOf(
      { name: '', status: 'idle' },
      {
        'name/typed': (_, { name }) => ({ name, status: 'checking' }),
        'name/checked': (_, { free }) => ({ status: free ? 'free' : 'taken' }),
        'name/checkFailed': () => ({ status: 'unknown' }),
      },
    ),
    epic: (action$) =>
      slip
        ? action$.pipe(
            ofType('name/typed'),
            debounceTime(300),
            mergeMap(({ name }) => check(name)),
          )
        : action$.pipe(
            ofType('name/typed'),
            switchMap(({ name }) => timer(300).pipe(mergeMap(() => check(name)))),
          ),
    network: {
      'GET /api/usernames/:name': ({ params }) => ({ body: { free: params.name !== 'ada' } }),
    },
    actions: [
      { type: 'name/typed', name: 'ada' },
      { type: 'name/typed', name: 'adam' },
    ],
  }
}

const coupon = (slip) => ({
  reducer: reducerOf(
    { isApplying: false, percent: 0, error: null },
    {
      COUPON_APPLY: () => ({ isApplying: true, error: null }),
      COUPON_ACCEPTED: (_, { percent }) => ({ isApplying: false, percent }),
      COUPON_REFUSED: () => ({
        ...(slip ? {} : { isApplying: false }),
        error: 'That code has expired',
      }),
      COUPON_FAILED: () => ({ isApplying: false, error: 'Try again' }),
    },
  ),
  epic: (action$) =>
    action$.pipe(
      ofType('COUPON_APPLY'),
      mergeMap(({ code }) =>
        http('PUT', '/api/order/coupon', { code }).pipe(
          map(({ valid, percent }) =>
            valid ? { type: 'COUPON_ACCEPTED', percent } : { type: 'COUPON_REFUSED' },
          ),
          catchError(() => of({ type: 'COUPON_FAILED' })),
        ),
      ),
    ),
  network: {
    'PUT /api/order/coupon': ({ body }) => ({
      body: body.code === 'TEN' ? { valid: true, percent: 10 } : { valid: false },
    }),
  },
  actions: ['TEN', 'OLD'].map(
    (code) => (state) => (state.isApplying ? undefined : { type: 'COUPON_APPLY', code }),
  ),
})

const currency = (slip) => {
  const recover = () => catchError(() => of({ type: 'rate/failed' }))
  return {
    reducer: reducerOf(
      { currency: 'EUR', rate: null, loading: false, failed: false },
      {
        'currency/chosen': (_, { currency }) => ({ currency }),
        'rate/requested': () => ({ rate: null, loading: true, failed: false }),
        'rate/received': (_, { rate }) => ({ rate, loading: false }),
        'rate/failed': () => ({ loading: false, failed: true }),
      },
    ),
    epic: (_, state$, { rates }) =>
      state$.pipe(
        map((state) => state.currency),
        distinctUntilChanged(),
        switchMap((code) =>
          rates.get(code).pipe(
            map((rate) => ({ type: 'rate/received', rate })),
            slip ? (source) => source : recover(),
            startWith({ type: 'rate/requested' }),
          ),
        ),
        slip ? recover() : (source) => source,
      ),
    dependencies: ({ respond }) => ({
      rates: { get: (code) => respond({ EUR: 0.9, GBP: 0.8, JPY: 150 }[code]) },
    }),
    actions: ['EUR', 'GBP', 'JPY'].map((currency) => ({ type: 'currency/chosen', currency })),
  }
}

const departures = (slip) => ({
  reducer: reducerOf(
    { station: null, trains: [], offline: false },
    {
      BOARD_OPEN: (_, { station }) => ({ station, trains: [], offline: false }),
      BOARD_CLOSE: () => ({ station: null, trains: [], offline: false }),
      BOARD_DATA: (_, { trains }) => ({ trains, offline: false }),
      BOARD_OFFLINE: () => ({ offline: true }),
    },
  ),
  epic: (action$) =>
    action$.pipe(
      ofType('BOARD_OPEN'),
      (slip ? mergeMap : switchMap)(({ station }) =>
        timer(0, 15000).pipe(
          exhaustMap(() =>
            ajax.getJSON(`/api/departures/${station}`).pipe(
              map((trains) => ({ type: 'BOARD_DATA', trains })),
              catchError(() => of({ type: 'BOARD_OFFLINE' })),
            ),
          ),
          takeUntil(action$.pipe(ofType('BOARD_CLOSE'))),
        ),
      ),
    ),
  network: {
    'GET /api/departures/:station': ({ params }) => ({ body: [`${params.station} 09:15`] }),
  },
  actions: [
    { type: 'BOARD_OPEN', station: 'YRK' },
    { type: 'BOARD_OPEN', station: 'LDS' },
    { type: 'BOARD_CLOSE' },
  ],
})

const auction = (slip) => ({
  reducer: reducerOf(
    { lot: null, bid: null, error: null },
    {
      'lot/watched': (_, { lot }) => ({ lot, bid: null, error: null }),
      'lot/left': () => ({ lot: null, bid: null, error: null }),
      'lot/bid': (_, { amount }) => ({ bid: amount }),
      'lot/refused': () => ({ error: 'Could not join' }),
    },
  ),
  epic: (action$, _, { getTicket, connect }) => {
    const untilLeft = takeUntil(action$.pipe(ofType('lot/left')))
    return action$.pipe(
      ofType('lot/watched'),
      switchMap(({ lot }) => {
        const stream = switchMap((ticket) => connect(lot, ticket))
        return (
          slip ? getTicket().pipe(untilLeft, stream) : getTicket().pipe(stream, untilLeft)
        ).pipe(
          map((amount) => ({ type: 'lot/bid', amount })),
          catchError(() => of({ type: 'lot/refused' })),
        )
      }),
    )
  },
  dependencies: ({ respond }) => ({
    getTicket: () => respond('ticket'),
    connect: (lot) => interval(2000).pipe(map((n) => lot * 100 + n)),
  }),
  actions: [
    { type: 'lot/watched', lot: 1 },
    { type: 'lot/watched', lot: 2 },
    (state) => (state.lot ? { type: 'lot/left' } : undefined),
  ],
})

const playlist = (slip) => ({
  reducer: reducerOf(
    { order: ['a', 'b', 'c'], pending: 0, syncError: false },
    {
      MOVE_TO_TOP: (state, { id }) => ({
        order: [id, ...state.order.filter((other) => other !== id)],
        pending: state.pending + 1,
      }),
      ORDER_STORED: (state) => ({ pending: state.pending - 1, syncError: false }),
      ORDER_NOT_STORED: (state) => ({ pending: state.pending - 1, syncError: true }),
    },
  ),
  epic: (action$, state$) =>
    action$.pipe(
      ofType('MOVE_TO_TOP'),
      (slip ? mergeMap : concatMap)(() =>
        http('PUT', '/api/playlist/order', { order: state$.value.order }).pipe(
          map(() => ({ type: 'ORDER_STORED' })),
          catchError(() => of({ type: 'ORDER_NOT_STORED' })),
        ),
      ),
    ),
  network: { 'PUT /api/playlist/order': { status: 204 } },
  actions: ['a', 'b', 'c'].map(
    (id) => (state) => (state.order[0] === id ? undefined : { type: 'MOVE_TO_TOP', id }),
  ),
})

const invitations = (slip) => {
  const set =
    (status) =>
    (state, { id }) => ({ people: { ...state.people, [id]: status } })
  return {
    reducer: reducerOf(
      { people: { ann: 'none', bob: 'none' } },
      {
        'invite/clicked': set('sending'),
        'invite/sent': set('invited'),
        'invite/failed': set('failed'),
      },
    ),
    epic: (action$, _, { team }) =>
      action$.pipe(
        ofType('invite/clicked'),
        (slip ? switchMap : mergeMap)(({ id }) =>
          from(team.invite(id)).pipe(
            map(() => ({ type: 'invite/sent', id })),
            catchError(() => of({ type: 'invite/failed', id })),
          ),
        ),
      ),
    dependencies: ({ respondAsync }) => ({ team: { invite: (id) => respondAsync({ id }) } }),
    actions: ['ann', 'bob'].map(
      (id) => (state) =>
        ['none', 'failed'].includes(state.people[id]) ? { type: 'invite/clicked', id } : undefined,
    ),
  }
}

const carModels = (slip) => ({
  reducer: reducerOf(
    { make: null, models: [], loading: false, error: null },
    {
      MAKE_PICKED: (_, { make }) => ({ make, models: [], loading: make !== null, error: null }),
      MODELS_LOADED: (_, { models }) => ({ models, loading: false }),
      MODELS_FAILED: () => ({ loading: false, error: 'No list' }),
    },
  ),
  epic: (action$, _, { listModels }) =>
    action$.pipe(
      ofType('MAKE_PICKED'),
      filter(({ make }) => !slip || make !== null),
      switchMap(({ make }) =>
        make === null
          ? EMPTY
          : listModels(make).then(
              (models) => ({ type: 'MODELS_LOADED', models }),
              () => ({ type: 'MODELS_FAILED' }),
            ),
      ),
    ),
  dependencies: ({ respondAsync }) => ({
    listModels: (make) => respondAsync(make === 'Fiat' ? ['Panda'] : ['Golf', 'Polo']),
  }),
  actions: ['Fiat', 'VW', null].map((make) => ({ type: 'MAKE_PICKED', make })),
})

const donation = (slip) => ({
  reducer: reducerOf(
    { phase: 'form', receipt: null },
    {
      'gift/began': () => ({ phase: 'submitting' }),
      'gift/done': (_, { receipt }) => ({ phase: 'thanks', receipt }),
      'gift/failed': () => ({ phase: 'error' }),
      'gift/another': () => ({ phase: 'form', receipt: null }),
    },
  ),
  epic: (action$) =>
    action$.pipe(
      ofType('gift/submitted'),
      (slip ? mergeMap : exhaustMap)(({ amount }) =>
        ajax.post('/api/donations', { amount }).pipe(
          map(({ response }) => ({ type: 'gift/done', receipt: response.receipt })),
          catchError(() => of({ type: 'gift/failed' })),
          startWith({ type: 'gift/began' }),
        ),
      ),
    ),
  network: () => {
    let count = 0
    return { 'POST /api/donations': () => ({ status: 201, body: { receipt: ++count } }) }
  },
  actions: [
    (state) => (state.phase === 'thanks' ? undefined : { type: 'gift/submitted', amount: 20 }),
    (state) => (state.phase === 'thanks' ? { type: 'gift/another' } : undefined),
  ],
})

const kitchenTimer = (slip) => ({
  reducer: reducerOf(
    { left: 5, running: false },
    {
      START: (state) => ({ running: true, left: state.left || 5 }),
      PAUSE: () => ({ running: false }),
      TICK: (state) => ({ left: state.left - 1, running: state.left > 1 }),
    },
  ),
  epic: (action$, state$) => {
    const untilPaused = takeUntil(action$.pipe(ofType('PAUSE')))
    const ticks = () =>
      interval(1000).pipe(
        take(state$.value.left),
        map(() => ({ type: 'TICK' })),
      )
    return slip
      ? action$.pipe(ofType('START'), switchMap(ticks), untilPaused)
      : action$.pipe(
          ofType('START'),
          switchMap(() => ticks().pipe(untilPaused)),
        )
  },
  actions: [
    (state) => (state.running ? undefined : { type: 'START' }),
    (state) => (state.running ? { type: 'PAUSE' } : undefined),
  ],
})

const progressBar = (slip) => ({
  reducer: reducerOf(
    { activeRequests: 0, slug: null, article: null, error: null },
    {
      NAVIGATE: (_, { slug }) => ({ slug, article: null, error: null }),
      BAR_UP: (state) => ({ activeRequests: state.activeRequests + 1 }),
      BAR_DOWN: (state) => ({ activeRequests: state.activeRequests - 1 }),
      ARTICLE: (_, { article }) => ({ article }),
      ARTICLE_ERROR: () => ({ error: 'Not available' }),
    },
  ),
  epic: (action$) => {
    const navigation$ = action$.pipe(ofType('NAVIGATE'))
    return navigation$.pipe(
      (slip ? switchMap : mergeMap)(({ slug }) =>
        concat(
          of({ type: 'BAR_UP' }),
          ajax.getJSON(`/api/help/${slug}`).pipe(
            map((article) => ({ type: 'ARTICLE', article })),
            catchError(() => of({ type: 'ARTICLE_ERROR' })),
            takeUntil(navigation$),
          ),
          of({ type: 'BAR_DOWN' }),
        ),
      ),
    )
  },
  network: { 'GET /api/help/:slug': ({ params }) => ({ body: { title: params.slug } }) },
  actions: ['billing', 'privacy'].map((slug) => ({ type: 'NAVIGATE', slug })),
})

const renameDialog = (slip) => ({
  reducer: reducerOf(
    { dialog: null, names: { f1: 'old.txt' }, saving: false, error: null },
    {
      'dialog/opened': (_, { id }) => ({ dialog: { id } }),
      'dialog/closed': () => ({ dialog: null }),
      'rename/submitted': () => ({ saving: true, error: null }),
      'rename/done': (state, { id, name }) => ({
        saving: false,
        names: { ...state.names, [id]: name },
      }),
      'rename/failed': () => ({ saving: false, error: 'Not renamed' }),
    },
  ),
  epic: (action$, state$, { api }) =>
    action$.pipe(
      ofType('rename/submitted'),
      mergeMap(({ id, name }) =>
        api.updateName(id, name).pipe(
          map(() => true),
          catchError(() => of(false)),
          map((ok) =>
            ok
              ? { type: 'rename/done', id: slip ? state$.value.dialog.id : id, name }
              : { type: 'rename/failed' },
          ),
        ),
      ),
    ),
  dependencies: ({ respond }) => ({ api: { updateName: () => respond(null) } }),
  actions: [
    (state) => (state.dialog ? undefined : { type: 'dialog/opened', id: 'f1' }),
    (state) => (state.dialog ? { type: 'dialog/closed' } : undefined),
    (state) =>
      state.dialog && !state.saving
        ? { type: 'rename/submitted', id: state.dialog.id, name: 'new.txt' }
        : undefined,
  ],
})

const typing = (slip) => ({
  reducer: reducerOf(
    { isTyping: { ann: false, bob: false } },
    {
      'peer/typing': (state, { who }) => ({ isTyping: { ...state.isTyping, [who]: true } }),
      'peer/quiet': (state, { who }) => ({ isTyping: { ...state.isTyping, [who]: false } }),
    },
  ),
  epic: combineEpics(
    // Stands in for the server: it pushes a frame into the socket.
    (action$, _, { socket }) =>
      action$.pipe(
        ofType('server/frame'),
        mergeMap(({ who }) => (socket.next({ who }), EMPTY)),
      ),
    (_, __, { socket }) => socket.pipe(map(({ who }) => ({ type: 'peer/typing', who }))),
    (action$) =>
      action$.pipe(
        ofType('peer/typing'),
        groupBy(({ who }) => (slip ? 'all' : who)),
        mergeMap((group$) => group$.pipe(debounceTime(3000))),
        map(({ who }) => ({ type: 'peer/quiet', who })),
      ),
  ),
  dependencies: () => ({ socket: new Subject() }),
  actions: ['ann', 'bob'].map((who) => ({ type: 'server/frame', who })),
})

const configGate = (slip) => ({
  reducer: reducerOf(
    { region: null, isLoading: false, stores: null, error: null },
    {
      CONFIG_READY: (_, { region }) => ({ region }),
      STORES_WANTED: () => ({ isLoading: true, error: null }),
      STORES_LOADED: (_, { stores }) => ({ isLoading: false, stores }),
      STORES_FAILED: () => ({ isLoading: false, error: 'No stores' }),
    },
  ),
  epic: combineEpics(
    () =>
      http('GET', '/config.json').pipe(
        catchError(() => of({ region: 'default' })),
        map(({ region }) => ({ type: 'CONFIG_READY', region })),
      ),
    (action$, state$) =>
      action$.pipe(
        ofType('STORES_WANTED'),
        switchMap(() =>
          (slip
            ? action$.pipe(ofType('CONFIG_READY'))
            : state$.pipe(filter((state) => state.region !== null))
          ).pipe(
            take(1),
            mergeMap(({ region }) => http('GET', `/api/${region}/stores`)),
            map((stores) => ({ type: 'STORES_LOADED', stores })),
            catchError(() => of({ type: 'STORES_FAILED' })),
          ),
        ),
      ),
  ),
  network: {
    'GET /config.json': { body: { region: 'eu' } },
    'GET /api/:region/stores': ({ params }) => ({ body: [params.region] }),
  },
  actions: [{ type: 'STORES_WANTED' }],
})

export const pairs = {
  'username check': pair(
    username,
    'mergeMap lets the verdict on an old name overwrite that on the new one.',
  ),
  coupon: pair(coupon, 'A refused code leaves isApplying on.'),
  'currency rate from state$': pair(
    currency,
    'catchError is on the outer stream, so one failure ends the epic.',
  ),
  'departure board': pair(departures, 'Each opening adds a poller.'),
  'live auction': pair(
    auction,
    'takeUntil comes before the switchMap, so bids go on after leaving.',
  ),
  'playlist order': pair(playlist, 'Whole-list PUTs overlap, so the server may keep an old order.'),
  invitations: pair(
    invitations,
    'switchMap drops the outcome of one invitation, which stays sending.',
  ),
  'car models': pair(
    carModels,
    'Clearing the make is filtered out before switchMap, so the old models arrive after it.',
  ),
  donation: pair(donation, 'A double click posts two donations.'),
  'kitchen timer': pair(
    kitchenTimer,
    'takeUntil is on the outer stream, so it never starts after a pause.',
  ),
  'progress bar counter': pair(
    progressBar,
    'switchMap skips the decrement, so the bar stays for ever.',
  ),
  'rename dialog': pair(
    renameDialog,
    'The reply reads the dialog from the state, and throws if it was closed.',
  ),
  'typing indicators': pair(typing, 'One debounce is shared by all peers, so one stays typing.'),
  'config gate': pair(
    configGate,
    'It waits for an action that may have passed already, and loads for ever.',
  ),
}

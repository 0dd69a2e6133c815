import { combineReducers } from 'redux'
import { combineEpics, ofType } from 'redux-observable'
import { EMPTY, concat, defer, merge, of, timer } from 'rxjs'
import { ajax } from 'rxjs/ajax'
import {
  catchError,
  concatMap,
  distinctUntilChanged,
  exhaustMap,
  filter,
  ignoreElements,
  map,
  mergeMap,
  repeat,
  startWith,
  switchMap,
  take,
  takeUntil,
  takeWhile,
} from 'rxjs/operators'

const request = (url, init = {}) =>
  fetch(url, init).then((response) => {
    if (!response.ok) throw new Error(`HTTP ${response.status}`)
    return response.status === 204 ? null : response.json()
  })

const pause = (ms) => timer(ms).pipe(ignoreElements())

const START_POLLING = 'START_POLLING'
const STOP_POLLING = 'STOP_POLLING'

const departures = {
  reducer: (
    state = { station: null, polling: false, refreshing: false, trains: [], outdated: false },
    action,
  ) => {
    switch (action.type) {
      case START_POLLING:
        return {
          station: action.station,
          polling: true,
          refreshing: false,
          trains: [],
          outdated: false,
        }
      case STOP_POLLING:
        return { ...state, polling: false, refreshing: false }
      case 'BOARD_REQUESTED':
        return { ...state, refreshing: true }
      case 'BOARD_RECEIVED':
        return { ...state, refreshing: false, trains: action.trains, outdated: false }
      case 'BOARD_MISSED':
        return { ...state, refreshing: false, outdated: true }
      default:
        return state
    }
  },
  epic: (action$) =>
    action$.pipe(
      ofType(START_POLLING),
      switchMap(({ station }) =>
        timer(0, 5000).pipe(
          exhaustMap(() =>
            ajax.getJSON(`/api/stations/${station}/departures`).pipe(
              map((trains) => ({ type: 'BOARD_RECEIVED', trains })),
              catchError(() => of({ type: 'BOARD_MISSED' })),
              startWith({ type: 'BOARD_REQUESTED' }),
            ),
          ),
          takeUntil(action$.pipe(ofType(STOP_POLLING))),
        ),
      ),
    ),
  network: {
    'GET /api/stations/:id/departures': ({ params }) => ({ body: [`The 9:15 from ${params.id}`] }),
  },
  actions: [
    { type: START_POLLING, station: 'york' },
    { type: START_POLLING, station: 'bath' },
    { type: STOP_POLLING },
  ],
}

const longPoll = {
  reducer: (state = { room: null, cursor: 0, lines: [], link: 'off' }, action) => {
    switch (action.type) {
      case '@chat/join':
        return { room: action.room, cursor: 0, lines: [], link: 'connecting' }
      case '@chat/leave':
        return { room: null, cursor: 0, lines: [], link: 'off' }
      case '@chat/heard':
        return {
          ...state,
          cursor: action.cursor,
          lines: [...state.lines, ...action.lines],
          link: 'live',
        }
      case '@chat/hiccup':
        return { ...state, link: 'interrupted' }
      default:
        return state
    }
  },
  epic: (action$, state$) =>
    action$.pipe(
      ofType('@chat/join'),
      switchMap(({ room }) =>
        defer(() => request(`/api/rooms/${room}/events?after=${state$.value.cursor}&wait=25`)).pipe(
          mergeMap(({ cursor, lines }) =>
            concat(of({ type: '@chat/heard', cursor, lines }), pause(1000)),
          ),
          catchError(() => concat(of({ type: '@chat/hiccup' }), pause(5000))),
          repeat(),
          takeUntil(action$.pipe(ofType('@chat/leave'))),
        ),
      ),
    ),
  network: {
    'GET /api/rooms/:room/events': ({ params, searchParams }) => {
      const after = Number(searchParams.get('after'))
      return {
        body:
          after < 3
            ? { cursor: after + 1, lines: [`${params.room} ${after + 1}`] }
            : { cursor: after, lines: [] },
      }
    },
  },
  actions: [
    { type: '@chat/join', room: 'lobby' },
    { type: '@chat/join', room: 'help' },
    { type: '@chat/leave' },
  ],
}

const raise = (text) => (state) => ({ type: 'toast/raised', id: state.raised + 1, text })

const toasts = {
  reducer: (state = { raised: 0, queue: [], visible: null }, action) => {
    switch (action.type) {
      case 'toast/raised':
        return {
          ...state,
          raised: action.id,
          queue: [...state.queue, { id: action.id, text: action.text }],
        }
      case 'toast/shown':
        return {
          ...state,
          visible: state.queue.find(({ id }) => id === action.id),
          queue: state.queue.filter(({ id }) => id !== action.id),
        }
      case 'toast/hidden':
        return { ...state, visible: null }
      default:
        return state
    }
  },
  epic: (action$) =>
    action$.pipe(
      ofType('toast/raised'),
      concatMap(({ id }) =>
        merge(
          timer(3000),
          action$.pipe(
            ofType('toast/swiped'),
            filter((swipe) => swipe.id === id),
          ),
        ).pipe(
          take(1),
          map(() => ({ type: 'toast/hidden', id })),
          startWith({ type: 'toast/shown', id }),
        ),
      ),
    ),
  actions: [
    raise('Link copied'),
    raise('Loading may take a while'),
    (state) => (state.visible ? { type: 'toast/swiped', id: state.visible.id } : undefined),
  ],
}

const analytics = {
  reducer: combineReducers({
    path: (state = '/', action) => (action.type === 'NAVIGATED' ? action.path : state),
    consent: (state = true, action) => (action.type === 'CONSENT_CHANGED' ? action.granted : state),
  }),
  epic: (action$, state$) =>
    action$.pipe(
      ofType('NAVIGATED'),
      map(({ path }) => path),
      distinctUntilChanged(),
      filter(() => state$.value.consent),
      mergeMap((path) =>
        defer(() =>
          request('/collect', {
            method: 'POST',
            keepalive: true,
            headers: { 'Content-Type': 'application/json' },
            body: JSON.stringify({ event: 'page_view', path, at: Date.now() }),
          }),
        ).pipe(catchError(() => EMPTY)),
      ),
      ignoreElements(),
    ),
  network: { 'POST /collect': { status: 204 } },
  actions: [
    { type: 'NAVIGATED', path: '/pricing' },
    { type: 'NAVIGATED', path: '/docs' },
    (state) => ({ type: 'CONSENT_CHANGED', granted: !state.consent }),
  ],
}

const signedOut = {
  account: null,
  signingIn: false,
  balance: null,
  loadingBalance: false,
  error: null,
}

const idleSignOut = {
  reducer: (state = signedOut, action) => {
    switch (action.type) {
      case 'SIGN_IN':
        return { ...signedOut, signingIn: true }
      case 'SIGNED_IN':
        return { ...signedOut, account: action.account, loadingBalance: true }
      case 'SIGN_IN_FAILED':
        return { ...signedOut, error: 'Could not sign in' }
      case 'REFRESH':
        return { ...state, loadingBalance: true, error: null }
      case 'BALANCE':
        return { ...state, loadingBalance: false, balance: action.balance }
      case 'BALANCE_FAILED':
        return { ...state, loadingBalance: false, error: 'Could not load the balance' }
      case 'SIGN_OUT':
        return signedOut
      default:
        return state
    }
  },
  epic: combineEpics(
    (action$, state$, { bank }) =>
      action$.pipe(
        ofType('SIGN_IN'),
        exhaustMap(({ name }) =>
          bank.signIn(name).pipe(
            map((account) => ({ type: 'SIGNED_IN', account })),
            catchError(() => of({ type: 'SIGN_IN_FAILED' })),
          ),
        ),
      ),
    (action$, state$, { bank }) =>
      action$.pipe(
        ofType('SIGNED_IN', 'REFRESH'),
        switchMap(() =>
          bank.getBalance(state$.value.account.name).pipe(
            map((balance) => ({ type: 'BALANCE', balance })),
            catchError(() => of({ type: 'BALANCE_FAILED' })),
            takeUntil(action$.pipe(ofType('SIGN_OUT'))),
          ),
        ),
      ),
    (action$) =>
      action$.pipe(
        ofType('SIGNED_IN', 'REFRESH', 'SIGN_OUT'),
        switchMap(({ type }) =>
          type === 'SIGN_OUT'
            ? EMPTY
            : timer(30000).pipe(map(() => ({ type: 'SIGN_OUT', reason: 'idle' }))),
        ),
      ),
  ),
  dependencies: ({ respond }) => ({
    bank: {
      signIn: (name) => respond({ name }),
      getBalance: (name) => respond({ owner: name, cents: name.length * 1000 }),
    },
  }),
  actions: [
    ...['household', 'club'].map(
      (name) => (state) =>
        state.account || state.signingIn ? undefined : { type: 'SIGN_IN', name },
    ),
    (state) => (state.account ? { type: 'REFRESH' } : undefined),
    (state) => (state.account ? { type: 'SIGN_OUT' } : undefined),
  ],
}

const exportJob = {
  reducer: (state = { inProgress: false, percent: 0, link: null, error: null }, action) => {
    switch (action.type) {
      case 'exportAsked':
        return state.inProgress ? state : { inProgress: true, percent: 0, link: null, error: null }
      case 'exportAdvanced':
        return { ...state, percent: action.percent }
      case 'exportFinished':
        return { ...state, inProgress: false, percent: 100, link: action.link }
      case 'exportGaveUp':
        return { ...state, inProgress: false, error: action.message }
      default:
        return state
    }
  },
  epic: (action$) => {
    const follow = (id, misses) =>
      timer(1500).pipe(
        mergeMap(() => ajax.getJSON(`/api/exports/${id}`).pipe(catchError(() => of(null)))),
        mergeMap((job) => {
          if (!job && misses >= 2) throw new Error('Lost contact with the export')
          if (!job) return follow(id, misses + 1)
          if (job.link) return of({ type: 'exportFinished', link: job.link })
          return concat(of({ type: 'exportAdvanced', percent: job.percent }), follow(id, 0))
        }),
      )
    return action$.pipe(
      ofType('exportAsked'),
      exhaustMap(() =>
        ajax.post('/api/exports').pipe(
          mergeMap(({ response }) => follow(response.id, 0)),
          catchError((error) => of({ type: 'exportGaveUp', message: error.message })),
        ),
      ),
    )
  },
  network: () => {
    const progress = []
    return {
      'POST /api/exports': () => ({ status: 202, body: { id: progress.push(0) } }),
      'GET /api/exports/:id': ({ params }) => {
        const index = Number(params.id) - 1
        progress[index] = Math.min(100, progress[index] + 40)
        const percent = progress[index]
        return { body: { percent, link: percent === 100 ? `/downloads/${params.id}.csv` : null } }
      },
    }
  },
  actions: [{ type: 'exportAsked' }],
}

const heartbeat = {
  reducer: (state = { visible: true, online: true, reachable: true }, action) => {
    switch (action.type) {
      case 'VISIBILITY':
        return { ...state, visible: action.visible }
      case 'CONNECTIVITY':
        return { ...state, online: action.online }
      case 'LUB':
        return { ...state, reachable: true }
      case 'FLATLINE':
        return { ...state, reachable: false }
      default:
        return state
    }
  },
  epic: (action$, state$) =>
    state$.pipe(
      map(({ visible, online }) => visible && online),
      distinctUntilChanged(),
      switchMap((active) => (active ? timer(0, 10000) : EMPTY)),
      exhaustMap(() =>
        ajax({ method: 'POST', url: '/api/presence', timeout: 8000 }).pipe(
          map(() => ({ type: 'LUB' })),
          catchError(() => of({ type: 'FLATLINE' })),
        ),
      ),
    ),
  network: { 'POST /api/presence': { status: 204 } },
  actions: [
    (state) => ({ type: 'VISIBILITY', visible: !state.visible }),
    (state) => ({ type: 'CONNECTIVITY', online: !state.online }),
  ],
}

const resendCode = {
  reducer: (state = { sending: false, secondsLeft: 0, sent: 0, error: null }, action) => {
    switch (action.type) {
      case 'otp/wanted':
        return state.sending || state.secondsLeft > 0
          ? state
          : { ...state, sending: true, error: null }
      case 'otp/sent':
        return { ...state, sending: false, sent: state.sent + 1, secondsLeft: action.waitSeconds }
      case 'otp/notSent':
        return { ...state, sending: false, error: 'The code could not be sent' }
      case 'otp/tick':
        return { ...state, secondsLeft: action.secondsLeft }
      default:
        return state
    }
  },
  epic: combineEpics(
    (action$, state$, { sms }) =>
      action$.pipe(
        ofType('otp/wanted'),
        filter(() => state$.value.sending),
        exhaustMap(() =>
          sms.sendCode().then(
            ({ waitSeconds }) => ({ type: 'otp/sent', waitSeconds }),
            () => ({ type: 'otp/notSent' }),
          ),
        ),
      ),
    (action$) =>
      action$.pipe(
        ofType('otp/sent'),
        switchMap(({ waitSeconds }) => {
          const deadline = Date.now() + waitSeconds * 1000
          return timer(1000, 1000).pipe(
            map(() => Math.max(0, Math.ceil((deadline - Date.now()) / 1000))),
            takeWhile((secondsLeft) => secondsLeft > 0, true),
            map((secondsLeft) => ({ type: 'otp/tick', secondsLeft })),
          )
        }),
      ),
  ),
  dependencies: ({ respondAsync }) => ({
    sms: { sendCode: () => respondAsync({ waitSeconds: 5 }) },
  }),
  actions: [{ type: 'otp/wanted' }],
}

export const background = {
  'a departures board that polls between start and stop': departures,
  'a chat room that long polls with a cursor': longPoll,
  'toasts shown one at a time until they expire or are swiped': toasts,
  'page views sent and forgotten': analytics,
  'a sign-out, by hand or when idle, that drops reads in flight': idleSignOut,
  'an export job followed until it finishes': exportJob,
  'a heartbeat that beats while the tab is visible and online': heartbeat,
  'a one-time code with a cooldown before resending': resendCode,
}

import { combineEpics, ofType } from 'redux-observable'
import { of } from 'rxjs'
import { ajax } from 'rxjs/ajax'
import { catchError, debounceTime, map, mergeMap, switchMap } from 'rxjs/operators'

export function reducer(state = { status: '' }, { type, payload }) {
  if (type === 'SEARCH_SUCCEEDED') return { ...state, status: payload.join() }
  if (type === 'SEARCH_FAILED') return { ...state, status: `Error ${payload}` }
  if (type === 'LOGIN_SUCCEEDED') return { ...state, token: payload }
  if (type === 'PROFILE_LOADED') return { ...state, status: `Hello, ${payload.name}` }
  return state
}

const searchWith = (flatten) =>
  function searchEpic(action$) {
    return action$.pipe(
      ofType('SEARCH_TYPED'),
      debounceTime(200),
      flatten(({ payload }) =>
        ajax.getJSON(`/api/books?q=${encodeURIComponent(payload)}`).pipe(
          map((books) => ({ type: 'SEARCH_SUCCEEDED', payload: books })),
          catchError(({ status }) => of({ type: 'SEARCH_FAILED', payload: status })),
        ),
      ),
    )
  }

const loginEpic = (action$) =>
  action$.pipe(
    ofType('LOGIN_SUBMITTED'),
    mergeMap(({ payload }) => ajax.post('/api/login?api_key=key-in-the-url', payload)),
    map(({ response }) => ({ type: 'LOGIN_SUCCEEDED', payload: response.token })),
  )

const profileEpic = (action$, state$) =>
  action$.pipe(
    ofType('LOGIN_SUCCEEDED'),
    mergeMap(async () => {
      const headers = { Authorization: `Bearer ${state$.value.token}` }
      const response = await fetch('/api/profile', { headers })
      return { type: 'PROFILE_LOADED', payload: await response.json() }
    }),
  )

const brokenEpic = (action$) =>
  action$.pipe(
    ofType('BREAK'),
    map(() => {
      throw new Error('Broken on purpose')
    }),
  )

const rootWith = (flatten) => combineEpics(searchWith(flatten), loginEpic, profileEpic, brokenEpic)

export const epic = rootWith(switchMap)
/** Wrong on purpose: the last reply to arrive wins, whatever it was for. */
export const textbookEpic = rootWith(mergeMap)

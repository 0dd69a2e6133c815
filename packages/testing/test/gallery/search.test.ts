import { ofType } from 'redux-observable'
import { of, timer } from 'rxjs'
import { catchError, debounceTime, filter, map, switchMap } from 'rxjs/operators'
import { describe } from 'vitest'
import { exhibit } from './exhibit.ts'

const typed = (query) => ({ type: 'typed', query })
const found = (query) => ({ type: 'found', query })
const failed = () => ({ type: 'failed' })

const search = {
  reducer(state = { query: '', loading: false, resultsFor: null }, action) {
    if (action.type === 'typed') return { ...state, query: action.query, loading: true }
    if (action.type === 'found') return { ...state, resultsFor: action.query, loading: false }
    if (action.type === 'failed') return { ...state, resultsFor: null, loading: false }
    return state
  },
  dependencies: ({ respond }) => ({ api: (query) => respond(query) }),
  actions: [typed('app'), typed('apple')],
  invariant: ({ query, loading, resultsFor }) =>
    loading || resultsFor === null || resultsFor === query,
}

describe('debounceTime before switchMap lets an old reply land during the debounce', () => {
  exhibit({
    ...search,
    needs: 2,
    broken: (action$, _state$, { api }) =>
      action$.pipe(
        ofType('typed'),
        debounceTime(300),
        switchMap(({ query }) => api(query)),
        map(found),
      ),
    corrected: (action$, _state$, { api }) =>
      action$.pipe(
        ofType('typed'),
        switchMap(({ query }) => timer(300).pipe(switchMap(() => api(query)))),
        map(found),
      ),
  })
})

describe('a length filter leaves old results showing', () => {
  exhibit({
    ...search,
    actions: [typed('a'), typed('apple')],
    invariant: undefined,
    settled: ({ query, resultsFor }) => query.length >= 3 || resultsFor === null,
    needs: 2,
    broken: (action$, _state$, { api }) =>
      action$.pipe(
        ofType('typed'),
        filter(({ query }) => query.length >= 3),
        switchMap(({ query }) => api(query)),
        map(found),
      ),
    corrected: (action$, _state$, { api }) =>
      action$.pipe(
        ofType('typed'),
        switchMap(({ query }) => (query.length >= 3 ? api(query) : of(null))),
        map(found),
      ),
  })
})

describe('catchError on the outer pipe ends the epic for good', () => {
  exhibit({
    ...search,
    dependencies: ({ respond }) => ({ api: (query) => respond(query, { mayFail: true }) }),
    settled: ({ loading }) => !loading,
    needs: 2,
    broken: (action$, _state$, { api }) =>
      action$.pipe(
        ofType('typed'),
        switchMap(({ query }) => api(query)),
        map(found),
        catchError(() => of(failed())),
      ),
    corrected: (action$, _state$, { api }) =>
      action$.pipe(
        ofType('typed'),
        switchMap(({ query }) =>
          api(query).pipe(
            map(found),
            catchError(() => of(failed())),
          ),
        ),
      ),
  })
})

import { ofType } from 'redux-observable'
import { concat, timer } from 'rxjs'
import { ignoreElements, map, repeat, switchMap, takeUntil } from 'rxjs/operators'
import { describe } from 'vitest'
import { exhibit } from './exhibit.ts'

const answered = () => ({ type: 'answered' })

const poll = (api) => concat(api(), timer(1000).pipe(ignoreElements())).pipe(repeat())

const polling = {
  reducer(state = { polling: false, answered: false }, { type }) {
    if (type === 'start') return { polling: true, answered: false }
    if (type === 'stop') return { ...state, polling: false }
    return type === 'answered' ? { ...state, answered: true } : state
  },
  dependencies: ({ respond }) => ({ api: () => respond('stock') }),
  actions: [{ type: 'start' }, { type: 'stop' }],
  settled: (state) => !state.polling || state.answered,

  corrected: (action$, _state$, { api }) =>
    action$.pipe(
      ofType('start'),
      switchMap(() => poll(api).pipe(takeUntil(action$.pipe(ofType('stop'))))),
      map(answered),
    ),
}

describe('timer with switchMap is starved by a slow server', () => {
  exhibit({
    ...polling,
    needs: 1,
    broken: (action$, _state$, { api }) =>
      action$.pipe(
        ofType('start'),
        switchMap(() =>
          timer(0, 1000).pipe(
            switchMap(() => api()),
            takeUntil(action$.pipe(ofType('stop'))),
          ),
        ),
        map(answered),
      ),
  })
})

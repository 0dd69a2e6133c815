import { ofType } from 'redux-observable'
import { EMPTY, from } from 'rxjs'
import { concatMap, switchMap, takeUntil } from 'rxjs/operators'
import { get, on, outcomeOf, reducerOf, shows, stop } from '../../../test/auditing.ts'
import { ping } from '../../../test/fixtures.ts'

const both = (flatten) =>
  on(
    'ping',
    switchMap(() => from(['a', 'b']).pipe(flatten((id) => outcomeOf(get(id))))),
  )

shows('a read that is cancelled as it is sent', 'droppedRead', {
  broken: both(switchMap),
  cured: both(concatMap),
  says: 'GET /items/a is cancelled in the instant that it is sent',
})

const paging = (until) => (action$) =>
  action$.pipe(
    ofType('ping'),
    switchMap(({ payload }) => outcomeOf(get(payload)).pipe(takeUntil(until(action$)))),
  )
shows('a read that is dropped, with its old data left', 'droppedRead', {
  reducer: reducerOf(
    { page: 'old', rows: ['old'] },
    { ping: (page) => ({ page }), pong: (row) => ({ rows: [row] }) },
  ),
  actions: [ping('a'), stop],
  broken: paging((action$) => action$.pipe(ofType('stop'))),
  cured: paging(() => EMPTY),
  says: 'so rows keeps its old data',
})

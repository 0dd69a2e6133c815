import { ofType } from 'redux-observable'
import { timer } from 'rxjs'
import { debounceTime, mergeMap, switchMap, takeUntil } from 'rxjs/operators'
import { polls, shows, stop } from '../../../test/auditing.ts'
import { ping } from '../../../test/fixtures.ts'

shows('a stop that comes during a debounce', 'stillPolling', {
  actions: [ping(), stop],
  broken: (action$) =>
    action$.pipe(
      ofType('ping'),
      debounceTime(300),
      switchMap(() => polls(action$)),
    ),
  cured: (action$) =>
    action$.pipe(
      ofType('ping'),
      switchMap(() =>
        timer(300).pipe(
          mergeMap(() => polls(action$)),
          takeUntil(action$.pipe(ofType('stop'))),
        ),
      ),
    ),
  says: 'If stop comes 100 ms after ping, GET /items/news goes on being polled',
})

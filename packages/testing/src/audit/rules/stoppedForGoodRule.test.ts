import { ofType } from 'redux-observable'
import { EMPTY } from 'rxjs'
import { switchMap, takeUntil } from 'rxjs/operators'
import { polling, polls, shows, stop } from '../../../test/auditing.ts'
import { ping } from '../../../test/fixtures.ts'

shows('a stop on the outer pipe', 'stoppedForGood', {
  actions: [ping(), stop],
  broken: (action$) =>
    action$.pipe(
      ofType('ping'),
      switchMap(() => polls(EMPTY)),
      takeUntil(action$.pipe(ofType('stop'))),
    ),
  cured: polling(switchMap),
  says: 'stop ends the epic for good, and the next ping is ignored',
})

import { of } from 'rxjs'
import { catchError, switchMap } from 'rxjs/operators'
import { sending, shows, unguarded } from '../../../test/auditing.ts'

shows('a failure that is caught on the outer pipe', 'crash', {
  broken: (action$) => unguarded(action$).pipe(catchError(() => of({ type: 'failed' }))),
  cured: sending(switchMap),
  says: 'the epic ends for good, and the next ping is ignored',
})

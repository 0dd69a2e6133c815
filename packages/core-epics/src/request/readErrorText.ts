import { catchError, defer, of, timeout, type Observable } from 'rxjs'

const ERROR_BODY_WAIT_MS = 500

/** The body of a reply that has failed, or nothing: one that stalls must not hide the status. */
export function readErrorText(response: Response): Observable<string | undefined> {
  return defer(() => response.text()).pipe(
    timeout(ERROR_BODY_WAIT_MS),
    catchError(() => of(undefined)),
  )
}

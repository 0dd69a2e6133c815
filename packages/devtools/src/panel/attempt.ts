import { catchError, defer, of, type Observable, type ObservableInput } from 'rxjs'
import type { PanelAction } from './panelReducer.ts'

/** Runs work that reaches into the app. If it fails, the panel says why and goes on. */
export function attempt(
  what: string,
  work: () => ObservableInput<PanelAction>,
): Observable<PanelAction> {
  return defer(work).pipe(
    catchError((error: unknown) =>
      of<PanelAction>({ type: 'failed', problem: `${what} failed. ${String(error)}` }),
    ),
  )
}

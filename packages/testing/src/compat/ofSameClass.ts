import type { Observable } from 'rxjs'

/** Gives a stand-in the class of `original$`: `StateObservable`, or 1.x's `ActionsObservable`. */
export function ofSameClass<Stream extends Observable<unknown>>(
  original$: Stream,
  standIn$: Observable<unknown>,
): Stream {
  return Object.setPrototypeOf(standIn$, Object.getPrototypeOf(original$) as object) as Stream
}

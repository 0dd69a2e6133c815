import { Subject, type Observable } from 'rxjs'

/** What one store's epics still have to do. */
export interface WorkList {
  addFeature: (name: string, hasWork: () => boolean) => void
  /** Returns a function to call when the call is over. */
  addCall: (path: string) => () => void
  callEnded$: Observable<void>
  /** Each thing once, by name. */
  running: () => string[]
}

export function createWorkList(): WorkList {
  const features = new Map<string, () => boolean>()
  const calls = new Set<{ path: string }>()
  const callEnded$ = new Subject<void>()

  return {
    callEnded$,
    addFeature: (name, hasWork) => features.set(name, hasWork),
    addCall(path) {
      const call = { path }
      calls.add(call)
      return () => {
        calls.delete(call)
        callEnded$.next()
      }
    },
    running: () => [
      ...[...features].filter(([, hasWork]) => hasWork()).map(([name]) => `"${name}"`),
      ...new Set([...calls].map(({ path }) => `${path}()`)),
    ],
  }
}

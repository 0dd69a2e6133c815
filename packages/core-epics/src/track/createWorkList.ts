import type { Call } from '@epickit/probe/calls/Call.ts'
import type { CallListener } from '@epickit/probe/calls/watchCalls.ts'
import { asyncScheduler, Subject, type Observable } from 'rxjs'

/** What one store's epics still have to do. */
export interface WorkList {
  addFeature: (name: string, hasWork: () => boolean) => void
  listener: CallListener
  callEnded$: Observable<void>
  /** Each thing once, by name. */
  running: () => string[]
}

export function createWorkList(): WorkList {
  const features = new Map<string, () => boolean>()
  const calls = new Set<Call>()
  const callEnded$ = new Subject<void>()

  return {
    callEnded$,
    addFeature: (name, hasWork) => features.set(name, hasWork),
    listener: {
      now: () => asyncScheduler.now(),
      // A socket or a feed never ends, so there is no waiting for one.
      skipsConnections: true,
      keepsIdentity: true,
      onStart: (call) => call.returns !== 'value' && calls.add(call),
      onEnd: (call) => calls.delete(call) && callEnded$.next(),
    },
    running: () => [
      ...[...features].filter(([, hasWork]) => hasWork()).map(([name]) => `"${name}"`),
      ...new Set(
        [...calls].map(({ name }) => `${['dependencies', name].filter(Boolean).join('.')}()`),
      ),
    ],
  }
}

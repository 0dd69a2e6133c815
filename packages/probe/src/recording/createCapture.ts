import { Observable, Subject, Subscription } from 'rxjs'
import type { Call } from '../calls/Call.ts'
import { actionsMatching, type ActionTypes } from './actionsMatching.ts'
import { tapGlobalReads } from './tapGlobalReads.ts'
import { createTape, type Tape } from './createTape.ts'
import { createCauses } from '../epics/createCauses.ts'
import { createSession, type Session } from './createSession.ts'
import { followRequests } from './followRequests.ts'
import { tapFetch } from '../wire/tapFetch.ts'
import { tapTimers } from '../epics/tapTimers.ts'
import { tapXhr } from '../wire/tapXhr.ts'
import type { CapturedEvent } from '../epics/events.ts'
import type { Detour } from '../wire/Wire.ts'
import type { AnyEpic } from '../epics/watchers.ts'

export interface CaptureOptions {
  /** How many inputs and replies a recording holds before it is full. Default: 2,000. */
  maxEvents?: number
  /** Requests to these URLs, such as analytics, are neither watched nor recorded. */
  ignore?: RegExp
  /** Inputs of these types, such as mouse moves, are neither shown nor recorded. */
  ignoreActions?: ActionTypes
  /** Told of everything as it begins. It goes on when the recording is full. */
  onEvent: (event: CapturedEvent) => void
  /** Told of every use of a dependency, as it starts and as it ends. */
  onCall?: (call: Call) => void
  /** Told as a recording begins, and the clock with it. */
  onStart?: () => void
}

export interface Capture {
  /** The same epic, recorded from the moment it starts. */
  watch: <Epic extends (...args: never[]) => unknown>(epic: Epic) => Epic
  /** Starts a new recording from the present state. The epics restart, as they will in a replay. */
  restart: () => void
  /** Undefined until a watched epic runs. Nothing on it is redacted. */
  tape: () => Tape | undefined
  /** The epics that have started, if their root names them. */
  names: ReadonlySet<string>
  /** Those that `combineEpics` has started, by their functions' names. */
  combined: ReadonlySet<string>
  detour?: Detour
}

/**
 * The part of a recorder that has to be in the page from the start, with nothing that prints or
 * redacts. While a watched epic runs, it taps the page's requests, timers and more.
 */
export function createCapture(options: CaptureOptions): Capture {
  const { maxEvents = 2000, ignore, onEvent, onCall, onStart } = options
  const isIgnored = actionsMatching(options.ignoreActions)
  const causes = createCauses()
  const [names, combined] = [new Set<string>(), new Set<string>()]
  const restart$ = new Subject<void>()
  const sessions = new WeakMap<object, Session>()
  let tape: Tape | undefined
  let watched = 0
  let untaps: (() => void)[] = []

  function tapGlobals(): () => void {
    if (watched++ === 0) {
      const begin = followRequests({
        causes,
        ignore,
        onEvent,
        tape: () => (watched > 0 ? tape : undefined),
      })
      const wire = { begin, detour: () => capture.detour }
      const timers = tapTimers({ causes, onEvent, now: () => tape?.now() ?? 0 })
      untaps = [tapFetch(wire), ...tapXhr(wire), ...timers, ...tapGlobalReads(causes, () => tape)]
    }
    return () => {
      if (--watched === 0) for (const untap of untaps) untap()
    }
  }

  function begin(action$: Observable<unknown>, state$: { value: unknown }): Session {
    tape = createTape(state$.value, maxEvents)
    names.clear()
    combined.clear()
    onStart?.()
    const session = createSession(action$, state$, {
      causes,
      tape,
      names,
      combined,
      isIgnored,
      onEvent,
      onCall,
    })
    sessions.set(action$, session)
    session.life.add(() => sessions.delete(action$))
    return session
  }

  const watch =
    (epic: AnyEpic): AnyEpic =>
    (action$, state$, dependencies) =>
      new Observable((subscriber) => {
        let current: Subscription | undefined

        function start(): void {
          current?.unsubscribe()
          const running = (current = new Subscription())
          subscriber.add(running)
          // A second epic on the same store, as from a later `epicMiddleware.run`, joins the first.
          const joined = sessions.get(action$)
          const { life, run } = joined ?? begin(action$, state$)
          const subscription = run(epic, dependencies, {
            next: (action) => subscriber.next(action),
            error: (error: unknown) => subscriber.error(error),
            // The recording goes on for as long as the store does.
            complete: () =>
              joined
                ? subscriber.complete()
                : life.add(() => running.closed || subscriber.complete()),
          })
          running.add(subscription)
          if (!joined) running.add(() => life.unsubscribe())
        }

        subscriber.add(tapGlobals())
        subscriber.add(restart$.subscribe(start))
        start()
      })

  const capture: Capture = {
    watch: watch as Capture['watch'],
    restart: () => restart$.next(),
    tape: () => tape,
    names,
    combined,
  }
  return capture
}

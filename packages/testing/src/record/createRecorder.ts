import type { StateObservable } from 'redux-observable'
import { defer, merge, Subject, type Observable } from 'rxjs'
import { filter, ignoreElements, startWith, switchMap, tap } from 'rxjs/operators'
import { isAction, type UnknownAction } from '../compat/actions.ts'
import type { ActionStream } from '../compat/types.ts'
import { watchCalls, type Call } from '../stubs/watchCalls.ts'
import { checkCount } from '../text/refuse.ts'
import { createTape, type Tape } from './createTape.ts'
import { redact, SECRET_NAMES } from './redact.ts'
import { toTestFile, type TestFileOptions } from './toTestFile.ts'
import type { Recording } from './types.ts'

export interface RecorderOptions {
  /** How many inputs and replies a recording holds before it is full. Default: 2,000. */
  maxEvents?: number
  /** More property names and action types whose texts are secret, beside the usual ones. */
  secrets?: RegExp
}

/** Times are milliseconds since the recording began. Nothing in an event is redacted. */
export type RecorderEvent<State = unknown> =
  | {
      kind: 'action'
      at: number
      action: UnknownAction
      from: 'input' | 'epic'
      before: State
      after: State
    }
  /** Sent as a call starts and as it ends, both times with the same `call` object. */
  | { kind: 'call'; call: Call }

type AnyEpic<Input, Output, State, Dependencies> = (
  action$: ActionStream<Input>,
  state$: StateObservable<State>,
  dependencies: Dependencies,
) => Observable<Output>

export interface Recorder<State = unknown> {
  /** The same epic, recorded from the moment it starts. What it does not emit itself is input. */
  record: <Input, Output, Seen extends State, Dependencies>(
    epic: AnyEpic<Input, Output, Seen, Dependencies>,
  ) => AnyEpic<Input, Output, Seen, Dependencies>
  /** Everything as it happens, for a live view. It goes on when the recording is full. */
  event$: Observable<RecorderEvent<State>>
  /** The time on the events' clock. */
  now: () => number
  /** Starts a new recording from the present state. The epic restarts, as it will in a replay. */
  restart: () => void
  isFull: () => boolean
  toRecording: () => Recording
  /** The text of a Vitest file that replays the recording. */
  toTest: (options: TestFileOptions) => string
}

/**
 * Records an epic in a running app, to be saved as a test. It sees the requests that the epic
 * makes through the middleware's `dependencies`.
 *
 * @example
 * const recorder = createRecorder()
 * epicMiddleware.run(recorder.record(rootEpic))
 * const file = recorder.toTest({ imports: "import { epic, reducer } from './store'" })
 */
export function createRecorder<State = unknown>({
  maxEvents = 2000,
  secrets,
}: RecorderOptions = {}): Recorder<State> {
  checkCount('maxEvents', maxEvents)
  const secretNames = secrets
    ? new RegExp(`${SECRET_NAMES.source}|${secrets.source}`, 'i')
    : SECRET_NAMES
  const event$ = new Subject<RecorderEvent<State>>()
  const restart$ = new Subject<void>()
  let current: Tape | undefined

  const record: Recorder<State>['record'] = (epic) => (action$, state$, dependencies) =>
    restart$.pipe(
      startWith(undefined),
      switchMap(() => {
        const tape = (current = createTape(state$.value, maxEvents))
        const emitted: unknown[] = []
        const output$ = defer(() => epic(action$, state$, watch(dependencies, tape)))
        // The log subscribes first, so it sees each action before any of that action's effects.
        return merge(
          log(action$, state$, tape, emitted),
          output$.pipe(tap((action) => emitted.push(action))),
        )
      }),
    )

  function log(
    action$: Observable<unknown>,
    state$: StateObservable<State>,
    tape: Tape,
    emitted: unknown[],
  ): Observable<never> {
    let before = state$.value
    return action$.pipe(
      filter(isAction),
      tap((action) => {
        const index = emitted.indexOf(action)
        emitted.splice(0, index + 1)
        const from = index < 0 ? 'input' : 'epic'
        const at = from === 'input' ? tape.nextMoment() : tape.now()
        const after = state$.value
        tape.addAction(at, from === 'input' ? action : undefined, after)
        event$.next({ kind: 'action', at, action, from, before, after })
        before = after
      }),
      ignoreElements(),
    )
  }

  function watch<Dependencies>(dependencies: Dependencies, tape: Tape): Dependencies {
    const announce = (call: Call): void => event$.next({ kind: 'call', call })
    return watchCalls(dependencies, {
      now: tape.now,
      replyTime: tape.nextMoment,
      read: tape.addRead,
      onEnd: announce,
      onStart(call) {
        tape.addCall(call)
        announce(call)
      },
    })
  }

  function toRecording(): Recording {
    if (!current)
      throw new Error('Nothing is recorded yet: run the epic that recorder.record returns.')
    return redact(current.toRecording(), secretNames)
  }

  return {
    record,
    event$: event$.asObservable(),
    now: () => current?.now() ?? 0,
    restart: () => restart$.next(),
    isFull: () => current?.isFull() ?? false,
    toRecording,
    toTest: (options) => toTestFile(toRecording(), options),
  }
}

import type { StateObservable } from 'redux-observable'
import { Subject, type Observable } from 'rxjs'
import type { UnknownAction } from '@epickit/probe/values/actions.ts'
import type { ActionStream } from '../compat/types.ts'
import type { Call } from '@epickit/probe/calls/Call.ts'
import { checkCount } from '@epickit/probe/values/refuse.ts'
import { createCapture, type CaptureOptions } from '@epickit/probe/recording/createCapture.ts'
import type { ActionEvent } from '@epickit/probe/epics/events.ts'
import { toRecording } from '@epickit/probe/saving/toRecording.ts'
import type { TestFileOptions } from '@epickit/probe/saving/createTestFile.ts'
import { toAuditFile } from '@epickit/probe/saving/toAuditFile.ts'
import { toTestFile } from '@epickit/probe/saving/toTestFile.ts'
import { warningsOf } from '@epickit/probe/saving/warningsOf.ts'
import type { Recording } from '@epickit/probe/recording/types.ts'

export interface RecorderOptions extends Pick<
  CaptureOptions,
  'maxEvents' | 'ignore' | 'ignoreActions'
> {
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
  /** The text of a test file that replays the recording. */
  toTest: (options: TestFileOptions) => string
  /** The text of a test file that audits the recorded visit on a bad network. */
  toAudit: (options: TestFileOptions) => string
  /** Why such a file may fail on unchanged code. They also stand at its top. */
  warnings: (options?: Pick<TestFileOptions, 'imports'>) => string[]
}

/**
 * Records an epic in a running app, to be saved as a test. It sees the requests that the epic
 * makes through the middleware's `dependencies`, `fetch` or `XMLHttpRequest`.
 *
 * @example
 * const recorder = createRecorder()
 * epicMiddleware.run(recorder.record(rootEpic))
 * const file = recorder.toTest({ imports: "import { epic, reducer } from '../record/store'" })
 */
export function createRecorder<State = unknown>({
  maxEvents = 2000,
  secrets,
  ignore,
  ignoreActions,
}: RecorderOptions = {}): Recorder<State> {
  checkCount('maxEvents', maxEvents)
  const event$ = new Subject<RecorderEvent<State>>()
  const capture = createCapture({
    maxEvents,
    ignore,
    ignoreActions,
    onEvent: (event) => event.kind === 'action' && event$.next(toRecorderEvent(event)),
    onCall: (call) => event$.next({ kind: 'call', call }),
  })

  function toRecorderEvent({ kind, at, action, from, before, after }: ActionEvent) {
    return { kind, at, action, from, before: before as State, after: after as State }
  }

  return {
    record: capture.watch,
    event$: event$.asObservable(),
    now: () => capture.tape()?.now() ?? 0,
    restart: capture.restart,
    isFull: () => capture.tape()?.isFull() ?? false,
    toRecording: () => toRecording(capture, secrets),
    toTest: (options) => toTestFile(toRecording(capture, secrets), options),
    toAudit: (options) => toAuditFile(toRecording(capture, secrets), options),
    warnings: (options) => warningsOf(toRecording(capture, secrets), options?.imports ?? ''),
  }
}

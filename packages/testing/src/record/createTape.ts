import { isObservable } from 'rxjs'
import type { UnknownAction } from '../compat/actions.ts'
import { steadyNow } from '../compat/steadyNow.ts'
import type { Call } from '../stubs/watchCalls.ts'
import type { RecordedCall, RecordedDependencies, Recording } from './types.ts'

/** One recording in the making. */
export interface Tape {
  /** Milliseconds since the tape began. */
  now: () => number
  /** As `now`, but later than every earlier moment, so that a replay has no ties to break. */
  nextMoment: () => number
  addAction: (at: number, input: UnknownAction | undefined, state: unknown) => void
  addCall: (call: Call) => void
  addRead: (path: string, value: unknown) => void
  isFull: () => boolean
  toRecording: () => Recording
}

/**
 * A full tape keeps its beginning and takes no more. It cannot drop its oldest part instead: a
 * replay has to start where the epic started.
 */
export function createTape(preloadedState: unknown, maxEvents: number): Tape {
  const startDate = Date.now()
  const origin = steadyNow()
  const input: Recording['input'] = []
  const calls: Call[] = []
  const reads = new Map<string, unknown>()
  let state = preloadedState
  let events = 0
  let latest = 0
  let final: Recording | undefined

  const now = (): number => (latest = Math.max(latest, Math.round(steadyNow() - origin)))

  // A new moment begins between one event's effects and the next's, which is where a tape can end.
  function nextMoment(): number {
    if (events++ >= maxEvents) final ??= toRecording(latest)
    latest++
    return now()
  }

  function toRecording(untilMs: number): Recording {
    const dependencies: RecordedDependencies = {}
    for (const [path, value] of reads) {
      const uses = calls.filter(({ name }) => name === path).map(toRecordedCall)
      if (isObservable(value)) dependencies[path] = { subscriptions: uses }
      else dependencies[path] = typeof value === 'function' ? { calls: uses } : { data: value }
    }
    return { startDate, preloadedState, input: [...input], dependencies, untilMs, state }
  }

  return {
    now,
    nextMoment,
    addAction(at, action, nextState) {
      if (final) return
      if (action) input.push([at, action])
      state = nextState
    },
    addCall: (call) => final ?? calls.push(call),
    addRead: (path, value) => value === undefined || reads.set(path, value),
    isFull: () => final !== undefined,
    toRecording: () => final ?? toRecording(now()),
  }
}

function toRecordedCall({
  args,
  startedAt,
  endedAt,
  returns,
  values,
  outcome,
  error,
}: Call): RecordedCall {
  return {
    args,
    at: startedAt,
    returns,
    replies: values.map(({ at, value }) => [at - startedAt, value]),
    outcome,
    ...(endedAt !== undefined && { endedAfterMs: endedAt - startedAt }),
    ...(outcome === 'failed' && { error }),
  }
}

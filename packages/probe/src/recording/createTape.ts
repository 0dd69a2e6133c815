import { isObservable } from '../values/kinds.ts'
import type { UnknownAction } from '../values/actions.ts'
import type { Call } from '../calls/Call.ts'
import type { RequestEvent } from '../epics/events.ts'
import type { RecordedCall, RecordedDependencies, Recording } from './types.ts'

/** A recording with its secrets still in it, and its requests as they were seen. */
export type RawRecording = Omit<Recording, 'requests'> & { requests: RequestEvent[] }

/** One recording in the making. */
export interface Tape {
  /** Milliseconds since the tape began. */
  now: () => number
  /** What `now` last gave. Reading the clock is the dearest part of watching an action. */
  latest: () => number
  /** As `now`, but later than every earlier moment, so that a replay has no ties to break. */
  nextMoment: (textLength?: number) => number
  addAction: (at: number, input: UnknownAction | undefined, state: unknown) => void
  addCall: (call: Call) => void
  addRequest: (request: RequestEvent) => void
  addRead: (path: string, value: unknown) => void
  addStart: (epic: string) => void
  addNonAction: () => void
  isFull: () => boolean
  toRecording: () => RawRecording
}

/** An epic can make calls for ever with no input, and replies can be large. */
const MAX_CALLS_PER_EVENT = 10
const MAX_TEXT_LENGTH = 20_000_000

/**
 * A full tape keeps its beginning and takes no more. It cannot drop its oldest part instead: a
 * replay has to start where the epic started.
 */
export function createTape(preloadedState: unknown, maxEvents: number): Tape {
  const startDate = Date.now()
  // Looked up once: this is read for every action.
  const clock = globalThis.performance ?? Date
  const origin = clock.now()
  const input: Recording['input'] = []
  const calls: Call[] = []
  const reads = new Map<string, unknown>()
  const requests: RequestEvent[] = []
  const lateStarts: Recording['lateStarts'] = {}
  let hasNonActions = false
  let text = 0
  let state = preloadedState
  let events = 0
  let latest = 0
  let final: RawRecording | undefined

  const now = (): number => (latest = Math.max(latest, Math.round(clock.now() - origin)))

  // A new moment begins between one event's effects and the next's, which is where a tape can end.
  function nextMoment(textLength = 0): number {
    if (final) return now()
    if (events++ >= maxEvents || (text += textLength) > MAX_TEXT_LENGTH) final = toRecording(latest)
    latest++
    return now()
  }

  function add<Item>(list: Item[], item: Item): void {
    if (list.length >= maxEvents * MAX_CALLS_PER_EVENT) final ??= toRecording(latest)
    if (!final) list.push(item)
  }

  function toRecording(untilMs: number): RawRecording {
    const dependencies: RecordedDependencies = {}
    for (const [path, value] of reads) {
      const uses = calls.filter(({ name }) => name === path).map(toRecordedCall)
      if (isObservable(value)) dependencies[path] = { subscriptions: uses }
      else dependencies[path] = typeof value === 'function' ? { calls: uses } : { data: value }
    }
    return {
      startDate,
      preloadedState,
      input: [...input],
      dependencies,
      requests: requests.map((request) => ({ ...request })),
      lateStarts: { ...lateStarts },
      hasNonActions,
      untilMs,
      state,
    }
  }

  return {
    now,
    latest: () => latest,
    nextMoment,
    addAction(at, action, nextState) {
      if (final) return
      state = nextState
      if (action) input.push([at, action])
    },
    addCall: (call) => add(calls, call),
    addRequest: (request) => add(requests, request),
    addRead: (path, value) => final || value === undefined || reads.set(path, value),
    addStart: (epic) => final ?? (lateStarts[epic] = nextMoment()),
    addNonAction: () => (hasNonActions = true),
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

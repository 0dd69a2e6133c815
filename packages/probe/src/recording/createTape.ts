import type { UnknownAction } from '../values/actions.ts'
import type { RequestEvent } from '../epics/events.ts'
import { replacedIn } from '../values/replacedIn.ts'
import { toData } from '../values/toData.ts'
import { createCallLog, type CallLog } from './createCallLog.ts'
import type { Recording, Unrecorded } from './types.ts'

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
  /** An input that is left out, and the state that it leads to. */
  addIgnored: (state: unknown) => void
  addOutput: (action: UnknownAction) => void
  /** Undefined once the tape is full. */
  calls: () => CallLog | undefined
  addRequest: (request: RequestEvent) => void
  addRandom: (number: number, at?: number) => void
  addUnrecorded: (use: Unrecorded) => void
  /** For what a reducer does: it is told the time of its action, unless that is left out. */
  withNextAction: (add: (at: number) => void) => void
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
export function createTape(firstState: unknown, maxEvents: number): Tape {
  const startDate = Date.now()
  // Looked up once: this is read for every action.
  const clock = globalThis.performance ?? Date
  const origin = clock.now()
  const input: Recording['input'] = []
  const preloadedState = toData(firstState)
  const calls = createCallLog()
  const emitted = new Map<string, number>()
  const ignoredPaths = new Map<string, string[]>()
  const randomNumbers: [number, number][] = []
  const awaitingAction: ((at: number) => void)[] = []
  const unrecorded = new Map<string, Unrecorded>()
  const requests: RequestEvent[] = []
  const lateStarts: Recording['lateStarts'] = {}
  let hasNonActions = false
  let text = 0
  let state = firstState
  let events = 0
  let latest = 0
  let final: RawRecording | undefined

  const now = (): number => (latest = Math.max(latest, Math.round(clock.now() - origin)))

  // A new moment begins between one event's effects and the next's, which is where a tape can end.
  function nextMoment(textLength = 0): number {
    if (final) return now()
    if (events++ >= maxEvents || (text += textLength) > MAX_TEXT_LENGTH) close()
    latest++
    return now()
  }

  function close(): void {
    final ??= { ...toRecording(latest), isFull: true }
  }

  function hasRoomBeside(count: number): boolean {
    if (count >= maxEvents * MAX_CALLS_PER_EVENT) close()
    return !final
  }

  function toRecording(untilMs: number): RawRecording {
    return {
      startDate,
      preloadedState,
      input: [...input],
      ...calls.toRecorded(),
      requests: requests.map((request) => ({ ...request })),
      lateStarts: { ...lateStarts },
      hasNonActions,
      untilMs,
      state: toData(state),
      emitted: Object.fromEntries(emitted),
      ...(ignoredPaths.size > 0 && { ignoredPaths: [...ignoredPaths.values()] }),
      ...(randomNumbers.length > 0 && { randomNumbers: [...randomNumbers] }),
      ...(unrecorded.size > 0 && { unrecorded: [...unrecorded.values()] }),
    }
  }

  return {
    now,
    latest: () => latest,
    nextMoment,
    addAction(at, action, nextState) {
      if (final) return
      state = nextState
      if (awaitingAction.length > 0) for (const add of awaitingAction.splice(0)) add(at)
      if (action) input.push([at, toData(action) as UnknownAction])
    },
    addIgnored(nextState) {
      if (final) return
      awaitingAction.length = 0
      for (const path of replacedIn(state, nextState))
        if (ignoredPaths.size < maxEvents) ignoredPaths.set(path.join('.'), path.map(String))
      state = nextState
    },
    addOutput: ({ type }) =>
      final ?? emitted.set(String(type), (emitted.get(String(type)) ?? 0) + 1),
    calls: () => (hasRoomBeside(calls.size()) ? calls : undefined),
    addRequest: (request) => hasRoomBeside(requests.length) && requests.push(request),
    withNextAction: (add) => hasRoomBeside(awaitingAction.length) && awaitingAction.push(add),
    addRandom: (number, at = now()) =>
      hasRoomBeside(randomNumbers.length) && randomNumbers.push([at, number]),
    addUnrecorded: (use) => final ?? unrecorded.set(`${use.by} ${use.what}`, use),
    addStart: (epic) => final ?? (lateStarts[epic] = nextMoment()),
    addNonAction: () => (hasNonActions = true),
    isFull: () => final !== undefined,
    toRecording: () => final ?? toRecording(now()),
  }
}

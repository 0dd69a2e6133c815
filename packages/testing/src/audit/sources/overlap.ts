import type { Step } from '../../explore/schedules.ts'
import type { Search } from '../../explore/Search.ts'
import type { Reply } from '../../stubs/createRequestLog.ts'
import { MAX_WAIT_MS } from '../guesses/limits.ts'
import {
  FAILING,
  GAP_MS,
  LATE_MS,
  PROMPT,
  withNth,
  type AuditSchedule,
} from '../trace/AuditSchedule.ts'
import { isHandled } from '../trace/requests.ts'
import type { Trace } from '../trace/Trace.ts'
import { inputIndexOf, lengthOf, scheduleOf, type Profile } from './Profile.ts'
import type { Sweep } from './Sweep.ts'

/** What is to go ahead of another action's replies: one action of the test's, or some gestures of a visit. */
interface Rival extends Pick<Profile, 'restMs' | 'requests'> {
  /** The rival's `requests` are those of the last of these. */
  steps: Step[]
  /** Whether the first step may come at any time. A recorded one keeps its gap, except to fall within a timer. */
  isMovable: boolean
  /** The same inputs, each after the last has come to rest. */
  baseline: AuditSchedule
}

/**
 * Gives the rival's steps within each request and each timer of `first`:
 *
 *     first    o[====================]     its reply lands last, or in the middle, or fails
 *     rival         o[====]                or one of these fails
 */
export function* overlap(sweep: Sweep, first: Profile, rival: Rival): Search<void> {
  const input = inputIndexOf(first, sweep.options.plan.input.length)
  const { gapMs: ownGapMs } = rival.steps[0]!
  const rivalFailures = rival.requests.map(({ nth }) => withNth(nth, FAILING))

  function judge(
    replies: Reply[] | undefined,
    gapMs: number,
    lastReplies?: Reply[],
  ): Search<Trace> {
    const steps = rival.steps.map((step, index) => ({
      ...step,
      gapMs: index === 0 ? gapMs : step.gapMs,
      replies: (index === rival.steps.length - 1 && lastReplies) || step.replies,
    }))
    return sweep.judge({ ...scheduleOf(first, replies, ...steps), baseline: rival.baseline })
  }
  const wasPossible = ({ inputs }: Trace): boolean =>
    inputs.some(({ index, choice }) => index > input && choice !== undefined)

  for (const { nth, atMs } of first.requests) {
    const gapMs = rival.isMovable ? atMs - (atMs % GAP_MS) + GAP_MS : ownGapMs
    const untilLastMs = lengthOf([...(first.suffix ?? []), ...rival.steps.slice(1)]) + gapMs - atMs
    const after = (ms: number): Reply => ({ afterMs: Math.max(PROMPT.afterMs, untilLastMs + ms) })
    const late = after(Math.min(rival.restMs, MAX_WAIT_MS) + LATE_MS)
    const trace = yield* judge(withNth(nth, late), gapMs)
    if (!wasPossible(trace)) continue
    // A request that waits in a queue is sent as the first one ends, and so takes its reply from that one's list.
    const isQueued = trace.requests.some(({ follows, route }) => follows?.route === route)
    const own = Array.from(first.requests, (_, index) => (index === nth ? late : PROMPT))
    for (const replies of rivalFailures)
      yield* judge(isQueued ? [...own, ...replies] : withNth(nth, late), gapMs, replies)

    // If the rival cancels the request, its reply's timing or failure can make no difference.
    const request = trace.requests.filter(({ cause, startedAt }) =>
      input < 0 ? startedAt >= trace.startMs : cause.input === input,
    )[nth]
    if (request?.outcome === 'cancelled') continue
    yield* judge(withNth(nth, { ...late, fails: true }), gapMs)
    if (rival.restMs === 0 || (request && !isHandled(trace, request))) continue
    const middle = after(PROMPT.afterMs / 2)
    yield* judge(withNth(nth, middle), gapMs)
    yield* judge(withNth(nth, { ...middle, fails: true }), gapMs)
  }

  for (const { atMs, delayMs } of first.waits) {
    const gapMs = atMs + Math.min(GAP_MS, Math.floor(delayMs / 2))
    if (!rival.isMovable && gapMs >= ownGapMs) continue
    if (!wasPossible(yield* judge(undefined, gapMs))) continue
    for (const replies of rivalFailures) yield* judge(undefined, gapMs, replies)
  }
}

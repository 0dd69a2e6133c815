import type { Step } from '../../explore/schedules.ts'
import { keyOf } from '../../stubs/createRequestLog.ts'
import { MAX_PAGES, MAX_REQUESTS, MAX_TIMERS, MAX_WAIT_MS } from '../guesses/limits.ts'
import { GAP_MS, PROMPT, stepOf, type AuditSchedule } from '../trace/AuditSchedule.ts'
import { inputAt, type LoggedRequest, type Trace } from '../trace/Trace.ts'

/** One offered action, or the app's start, and what it does when it is left alone. */
export interface Profile {
  /** Its index in `actions`. The start has none. */
  choice?: number
  /** The steps that make it possible, and the pause after them. */
  prefix: Step[]
  gapMs: number
  /** For a recorded input: the later steps of its gesture. */
  suffix?: Step[]
  /** Set for a recorded input, which the visitor may not have been able to repeat. */
  isOnce?: boolean
  /** Each different request: its index among the action's, its time after the action, and its URL or arguments with every number as 0. */
  requests: { nth: number; atMs: number; isHttp: boolean; shape: string }[]
  /** Whether it makes more requests than those. */
  hasMore: boolean
  /** The request whose failure ends its epic, if one's does. */
  fatalNth?: number
  /** The timers that it waits out. */
  waits: { atMs: number; delayMs: number }[]
  /** How long it takes to come to rest, or to begin repeating itself. */
  restMs: number
}

/** An action, with the steps that go before and after it. */
export type Opening = Pick<Profile, 'choice' | 'prefix' | 'gapMs' | 'suffix' | 'isOnce'>

/** The action with these replies, and then `more`. */
export function scheduleOf(
  { choice, prefix, gapMs, suffix = [] }: Opening,
  replies = [PROMPT],
  ...more: Step[]
): AuditSchedule {
  const isStart = choice === undefined
  return {
    steps: [...prefix, ...(isStart ? [] : [stepOf(choice, gapMs, replies)]), ...suffix, ...more],
    replies: isStart ? replies : [PROMPT],
    evenMs: PROMPT.afterMs,
    randomSeed: 0,
  }
}

/** The action's `cause.input`, in a schedule that opens with it. */
export function inputIndexOf({ choice, prefix }: Opening, setUpLength: number): number {
  return choice === undefined ? -1 : setUpLength + prefix.length
}

/** Undefined if the action was not possible. */
export function toProfile(opening: Opening, trace: Trace, input: number): Profile | undefined {
  const fromMs = input < 0 ? trace.startMs : inputAt(trace, input)?.at
  if (fromMs === undefined) return undefined
  // Whatever the set-up leaves going counts as the start's.
  const isOwn = (index: number, atMs: number): boolean =>
    atMs >= fromMs && (input < 0 || index === input)

  const sent = trace.requests.filter(
    ({ cause, startedAt, pinnedMs }) => isOwn(cause.input, startedAt) && pinnedMs === undefined,
  )
  const different = withoutMiddlePages(firstOfEach(sent, keyOf))
  const requests = different.slice(0, MAX_REQUESTS)
  const fired = trace.timers.filter(
    ({ cause, setAt, hasFired }) => hasFired && isOwn(cause.input, setAt),
  )
  const timers = firstOfEach(fired, ({ delayMs }) => delayMs)
  const actions = firstOfEach(
    trace.actions.filter((it) => isOwn(it.input, it.at)),
    ({ action }) => action.type,
  )
  const lastMs = [
    ...requests.map(({ endedAt = 0 }) => endedAt),
    ...actions.map(({ at }) => at),
    // A debounce on `state$` is already running at the start, and would take in the first action.
    ...timers
      .map(({ setAt, delayMs }) => setAt + delayMs)
      .filter((atMs) => input < 0 && atMs <= fromMs + MAX_WAIT_MS),
  ].reduce((a, b) => Math.max(a, b), fromMs)

  return {
    ...opening,
    requests: requests.map((it) => ({
      nth: sent.indexOf(it),
      atMs: it.startedAt - fromMs,
      isHttp: it.http !== undefined,
      shape: shapeOf(it),
    })),
    hasMore: different.length > requests.length,
    waits: timers
      .filter(({ delayMs, setAt }) => delayMs > 1 && setAt <= lastMs)
      .slice(0, MAX_TIMERS)
      .map(({ setAt, delayMs }) => ({ atMs: setAt - fromMs, delayMs })),
    restMs: lastMs - fromMs,
  }
}

/** The pause after which the next action finds this one at rest, in a round number. */
export function restingGapMs({ restMs }: Pick<Profile, 'restMs'>): number {
  return (Math.floor(restMs / GAP_MS) + 1) * GAP_MS
}

export function lengthOf(steps: Step[]): number {
  return steps.reduce((sum, { gapMs }) => sum + gapMs, 0)
}

/** Of many requests that differ only in their numbers, as pages do, the first two and the last stand for the rest. */
function withoutMiddlePages(requests: LoggedRequest[]): LoggedRequest[] {
  const shapes = requests.map(shapeOf)
  return requests.filter((request, index) => {
    const pages = requests.filter(
      ({ cause }, other) => shapes[other] === shapes[index] && cause.epic === request.cause.epic,
    )
    return pages.length <= MAX_PAGES || [0, 1, pages.length - 1].includes(pages.indexOf(request))
  })
}

function shapeOf(request: LoggedRequest): string {
  return keyOf(request).replace(/\b\d+\b/g, '0')
}

function firstOfEach<Item>(items: Item[], keyFor: (item: Item) => unknown): Item[] {
  const seen = new Set<unknown>()
  return items.filter((item) => !seen.has(keyFor(item)) && seen.add(keyFor(item)))
}

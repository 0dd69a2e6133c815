import type { Trial } from '../../explore/runSchedule.ts'
import type { Step } from '../../explore/schedules.ts'
import { keyOf, type Exchange, type Reply } from '../../stubs/createExchanges.ts'
import type { AuditSchedule } from '../checks/Check.ts'

export const GAP_MS = 100
export const PROMPT: Reply = { afterMs: 20 }
/** How long after all else a late reply comes. */
export const LATE_MS = 60
/** A late reply waits this long at most for the second action to come to rest. */
export const MAX_OVERLAP_MS = 5000
export const MAX_REQUESTS = 20

const MAX_PAGES = 6
const MAX_TIMERS = 3
const MAX_WARM_UP_MS = 5000

/** One offered action, or the app's start, and what it does when it is left alone. */
export interface Move {
  /** Its index in `actions`. The start has none. */
  choice?: number
  /** The steps that make it possible, and the pause after them. */
  prefix: Step[]
  gapMs: number
  /** For a recorded input: the steps that come with it, and that the visitor could not just repeat it. */
  suffix?: Step[]
  isOnce?: boolean
  /** Each different request: which of the move's it is, when it is sent after the action, and what it asks but for its numbers. */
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

export type Opening = Pick<Move, 'choice' | 'prefix' | 'gapMs' | 'suffix' | 'isOnce'>

export function stepOf(choice: number, gapMs: number, replies = [PROMPT]): Step {
  return { choice, gapMs, replies }
}

/** The move with these replies, and then `more`. */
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

/** Prompt replies, but for the `nth`. */
export function withNth(nth: number, reply: Reply): Reply[] {
  return [...Array<Reply>(nth).fill(PROMPT), reply, PROMPT]
}

/** The index by which causes know the move's action, in a schedule that opens with it. */
export function inputIndexOf({ choice, prefix }: Opening, setUpLength: number): number {
  return choice === undefined ? -1 : setUpLength + prefix.length
}

/** Undefined if the action was not possible. */
export function toMove(opening: Opening, trial: Trial, input: number): Move | undefined {
  const fromMs =
    input < 0 ? trial.startMs : trial.dispatched.find(({ index }) => index === input)?.at
  if (fromMs === undefined) return undefined
  // The start takes on whatever the set-up leaves going.
  const isOwn = (index: number, atMs: number): boolean =>
    atMs >= fromMs && (input < 0 || index === input)

  const sent = trial.exchanges.filter(
    ({ cause, startedAt, pinnedMs }) => isOwn(cause.input, startedAt) && pinnedMs === undefined,
  )
  const different = withoutMiddlePages(firstOfEach(sent, keyOf))
  const requests = different.slice(0, MAX_REQUESTS)
  const fired = trial.timerLog.filter(
    ({ cause, setAt, hasFired }) => hasFired && isOwn(cause.input, setAt),
  )
  const timers = firstOfEach(fired, ({ delayMs }) => delayMs)
  const actions = firstOfEach(
    trial.run.actions.filter(({ at }, index) => isOwn(trial.actionInputs[index]!, at)),
    ({ action }) => action.type,
  )
  const lastMs = [
    ...requests.map(({ endedAt = 0 }) => endedAt),
    ...actions.map(({ at }) => at),
    // A debounce on `state$` is already running at the start, and would take in the first action.
    ...timers
      .map(({ setAt, delayMs }) => setAt + delayMs)
      .filter((atMs) => input < 0 && atMs <= fromMs + MAX_WARM_UP_MS),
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
export function calmGapMs({ restMs }: Pick<Move, 'restMs'>): number {
  return (Math.floor(restMs / GAP_MS) + 1) * GAP_MS
}

/** Of many requests that differ only in their numbers, as pages do, the first two and the last stand for the rest. */
function withoutMiddlePages(requests: Exchange[]): Exchange[] {
  const shapes = requests.map(shapeOf)
  return requests.filter((request, index) => {
    const pages = requests.filter(
      ({ cause }, other) => shapes[other] === shapes[index] && cause.epic === request.cause.epic,
    )
    return pages.length <= MAX_PAGES || [0, 1, pages.length - 1].includes(pages.indexOf(request))
  })
}

function shapeOf(request: Exchange): string {
  return keyOf(request).replace(/\b\d+\b/g, '0')
}

function firstOfEach<Item>(items: Item[], keyFor: (item: Item) => unknown): Item[] {
  const seen = new Set<unknown>()
  return items.filter((item) => !seen.has(keyFor(item)) && seen.add(keyFor(item)))
}

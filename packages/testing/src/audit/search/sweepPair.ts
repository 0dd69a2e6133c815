import type { Trial } from '../../explore/runSchedule.ts'
import type { Step } from '../../explore/schedules.ts'
import type { Search } from '../../explore/Search.ts'
import type { Reply } from '../../stubs/createExchanges.ts'
import { isHeeded } from '../checks/facts.ts'
import {
  calmGapMs,
  GAP_MS,
  inputIndexOf,
  LATE_MS,
  MAX_OVERLAP_MS,
  PROMPT,
  scheduleOf,
  stepOf,
  withNth,
  type Move,
  type Opening,
} from './Move.ts'
import type { Sweep } from './Sweep.ts'

/**
 * Dispatches `second` within each request and each timer of `first`:
 *
 *     first    o[====================]     its reply lands last, or in the middle, or fails
 *     second        o[====]                or one of these fails
 */
export function* sweepPair(
  sweep: Sweep,
  first: Move,
  second: Move & { choice: number },
): Search<void> {
  for (const opening of openingsFor(first, second)) {
    if (scheduleOf(opening).steps.length >= sweep.maxActions) continue
    const input = inputIndexOf(opening, sweep.brief.plan.input.length)
    const calm = scheduleOf(opening, undefined, stepOf(second.choice, calmGapMs(first)))
    const overlap = (
      replies: Reply[] | undefined,
      gapMs: number,
      seconds?: Reply[],
    ): Search<Trial> =>
      sweep.judge({ ...scheduleOf(opening, replies, stepOf(second.choice, gapMs, seconds)), calm })
    const isDispatched = ({ dispatched }: Trial): boolean =>
      dispatched.some(({ index, choice }) => index > input && choice !== undefined)
    const secondFailures = second.requests.map(({ nth }) =>
      withNth(nth, { ...PROMPT, fails: true }),
    )

    for (const { nth, atMs } of first.requests) {
      const gapMs = atMs - (atMs % GAP_MS) + GAP_MS
      const late = { afterMs: gapMs - atMs + Math.min(second.restMs, MAX_OVERLAP_MS) + LATE_MS }
      const trial = yield* overlap(withNth(nth, late), gapMs)
      if (!isDispatched(trial)) continue
      for (const replies of secondFailures) yield* overlap(withNth(nth, late), gapMs, replies)

      // A request that the second action cancels has no other fate to try.
      const request = trial.exchanges.filter(({ cause, startedAt }) =>
        input < 0 ? startedAt >= trial.startMs : cause.input === input,
      )[nth]
      if (request?.outcome === 'cancelled') continue
      yield* overlap(withNth(nth, { ...late, fails: true }), gapMs)
      if (second.restMs === 0 || (request && !isHeeded(trial, request))) continue
      const middle = { afterMs: gapMs - atMs + PROMPT.afterMs / 2 }
      yield* overlap(withNth(nth, middle), gapMs)
      yield* overlap(withNth(nth, { ...middle, fails: true }), gapMs)
    }

    for (const { atMs, delayMs } of first.waits) {
      const gapMs = atMs + Math.min(GAP_MS, Math.floor(delayMs / 2))
      if (!isDispatched(yield* overlap(undefined, gapMs))) continue
      for (const replies of secondFailures) yield* overlap(undefined, gapMs, replies)
    }
    if (first.choice === second.choice) continue

    // An epic on `state$` may wake again only for another payload.
    if (first.fatalNth !== undefined) {
      const replies = withNth(first.fatalNth, { ...PROMPT, fails: true })
      yield* sweep.judge(scheduleOf(opening, replies, stepOf(second.choice, calmGapMs(first))))
    }

    // What the second action has ended, the first should be able to start again.
    const { trace, dispatched } = yield* sweep.judge(calm)
    const lastStep = dispatched[dispatched.length - 1]?.step
    if (
      first.choice !== undefined &&
      !first.isOnce &&
      trace.endings.some(({ step }) => step === lastStep)
    )
      yield* sweep.judge({
        ...calm,
        steps: [...calm.steps, stepOf(first.choice, calmGapMs(second))],
      })
  }
}

/** The ways to have both possible: after both their prefixes, and where `first` itself opens the way, after its own alone. */
function openingsFor(first: Move, second: Move): Opening[] {
  const isShared = ({ choice }: Step): boolean =>
    first.prefix.some((step) => step.choice === choice)
  const missing = second.prefix.filter((step) => !isShared(step))
  if (missing.length === 0 || first.choice === undefined) return [first]

  // Each step's gap is the pause that the step before it needs.
  const both =
    first.prefix.length === 0
      ? { choice: first.choice, prefix: missing, gapMs: second.gapMs }
      : {
          choice: first.choice,
          prefix: [
            ...first.prefix,
            ...missing.map((step, index) => (index === 0 ? { ...step, gapMs: first.gapMs } : step)),
          ],
          gapMs: second.gapMs,
        }
  return missing.every(({ choice }) => choice === first.choice) ? [first, both] : [both]
}

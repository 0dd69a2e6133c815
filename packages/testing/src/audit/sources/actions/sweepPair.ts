import type { Step } from '../../../explore/schedules.ts'
import type { Search } from '../../../explore/Search.ts'
import { FAILING, stepOf, withNth } from '../../trace/AuditSchedule.ts'
import { last } from '../../trace/Trace.ts'
import { overlap } from '../overlap.ts'
import { restingGapMs, scheduleOf, type Profile } from '../Profile.ts'
import type { Sweep } from '../Sweep.ts'

/** Tries the test's action `second` during `first`, and after it. */
export function* sweepPair(
  sweep: Sweep,
  given: Profile,
  second: Profile & { choice: number },
): Search<void> {
  for (const first of withBothPossible(given, second)) {
    if (scheduleOf(first).steps.length >= sweep.maxActions) continue
    const step = stepOf(second.choice, restingGapMs(first))
    const baseline = scheduleOf(first, undefined, step)
    yield* overlap(sweep, first, { ...second, steps: [step], isMovable: true, baseline })
    if (first.choice === second.choice) continue

    // Repeating an action does not show that an epic on `state$` has ended, since the state stays the same.
    if (first.fatalNth !== undefined)
      yield* sweep.judge(scheduleOf(first, withNth(first.fatalNth, FAILING), step))

    // What the second action has ended, the first should be able to start again.
    const { endings, inputs } = yield* sweep.judge(baseline)
    const hasEnded = endings.some(({ turn }) => turn === last(inputs)?.turn)
    if (hasEnded && first.choice !== undefined && !first.isOnce)
      yield* sweep.judge(
        scheduleOf(first, undefined, step, stepOf(first.choice, restingGapMs(second))),
      )
  }
}

/**
 * `first`, with the steps that make `second` possible added to its prefix. If those steps are only
 * `first` itself, it is also tried without them.
 */
function withBothPossible(first: Profile, second: Profile): Profile[] {
  const isShared = ({ choice }: Step): boolean =>
    first.prefix.some((step) => step.choice === choice)
  const missing = second.prefix.filter((step) => !isShared(step))
  if (missing.length === 0 || first.choice === undefined) return [first]

  // Each step's gap is the pause that the step before it needs.
  const joined = missing.map((step, index) =>
    index === 0 && first.prefix.length > 0 ? { ...step, gapMs: first.gapMs } : step,
  )
  const both = { ...first, prefix: [...first.prefix, ...joined], gapMs: second.gapMs }
  return missing.every(({ choice }) => choice === first.choice) ? [first, both] : [both]
}

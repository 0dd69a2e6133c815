import type { Search } from '../../../explore/Search.ts'
import { MAX_LEFT_OUT } from '../../guesses/limits.ts'
import { MAX_DEBOUNCE_MS } from '../../guesses/thresholds.ts'
import { withoutSteps, type AuditSchedule } from '../../trace/AuditSchedule.ts'
import { firstUnlike, inputAt, last, type Trace } from '../../trace/Trace.ts'
import { scheduleOf } from '../Profile.ts'
import type { Sweep } from '../Sweep.ts'
import type { Visit } from './createVisit.ts'
import { gesturesOf, type Gesture } from './Gesture.ts'

/** Plays the visit as it was, leaving out any input that it cannot get past. Gives the gestures that remain. */
export function* replayBaseline(sweep: Sweep, visit: Visit): Search<Gesture[]> {
  const { leftOutInputs: leftOut, onSharedState } = sweep.blindSpots
  const { plan } = sweep.options
  const whole = scheduleOf({ prefix: [], gapMs: 0, suffix: visit.bursts.flat() })
  let baseline = yield* sweep.run(whole)
  const again = yield* sweep.run(whole, true)
  const sharedState = firstToDiffer(baseline, again)
  if (sharedState) onSharedState(sharedState.choice, baseline, again)
  visit.learnFrom(baseline)
  // Only the whole visit is judged here: the shorter replays below are not what the visitor did.
  yield* sweep.judge(whole)

  const rest = (): AuditSchedule =>
    withoutSteps(whole, (index) => leftOut.has(whole.steps[index]!.choice))
  function leaveOut(culprit: number): void {
    const isGivenUp = leftOut.size >= MAX_LEFT_OUT
    for (const { choice } of whole.steps)
      if (choice === culprit || (isGivenUp && choice > culprit)) leftOut.add(choice)
  }

  while (baseline.failure && baseline.failure.kind !== 'leak') {
    const { choice: culprit, at = 0, index = -1 } = last(baseline.inputs) ?? {}
    const quietMs = baseline.failure.at - Math.max(at, baseline.startMs)
    const isAtEnd = index + 1 === plan.input.length + rest().steps.length
    const isLate = quietMs > MAX_DEBOUNCE_MS && plan.untilMs === undefined
    // A timer that never fired in the visit, such as a slow poll's. No input is to blame, so runs end before it.
    if (baseline.failure.kind === 'unanswered' && isAtEnd && isLate)
      sweep.runs.limitTail(quietMs - 1)
    else if (culprit === undefined) break
    else leaveOut(culprit)
    baseline = yield* sweep.run(rest())
  }

  const played = new Set(baseline.inputs.map(({ choice }) => choice))
  for (const { choice } of whole.steps) if (!played.has(choice)) leftOut.add(choice)
  const { steps } = rest()
  baseline = yield* sweep.run(rest())
  visit.learnFrom(baseline)
  const bursts = visit.bursts.map((burst) =>
    steps.filter(({ choice }) => burst.some((it) => it.choice === choice)),
  )
  return gesturesOf(
    bursts.filter(({ length }) => length > 0),
    baseline,
    plan.input.length,
  )
}

/** The first input, or the start, that led to other actions in the second run, as with a cache at module level. */
function firstToDiffer(a: Trace, b: Trace): { choice?: number } | undefined {
  const index = firstUnlike(a, b)
  if (index === undefined) return undefined
  return inputAt(a, (a.actions[index] ?? b.actions[index])!.input) ?? {}
}

import type { Trial } from '../../explore/runSchedule.ts'
import type { Search } from '../../explore/Search.ts'
import { withoutSteps, type AuditSchedule } from '../checks/Check.ts'
import { firstUnlike } from '../checks/facts.ts'
import { scheduleOf } from '../search/Move.ts'
import type { Sweep } from '../search/Sweep.ts'
import type { Visit } from './createVisit.ts'
import { MAX_DEBOUNCE_MS, scenesOf, type Scene } from './Scene.ts'

/** How many inputs that end a calm replay are left out one by one, before all the rest are. */
const MAX_LEFT_OUT = 10

/** Plays the visit as it was, leaving out any input that it cannot get past. Gives the scenes that remain. */
export function* replayCalmly(sweep: Sweep, visit: Visit): Search<Scene[]> {
  const { leftOutInputs: leftOut, onUnsteady } = sweep.blindSpots
  const { plan } = sweep.brief
  const whole = scheduleOf({ prefix: [], gapMs: 0, suffix: visit.gestures.flat() })
  let calm = yield* sweep.run(whole)
  const again = yield* sweep.run(whole, true)
  const unsteady = firstToDiffer(calm, again)
  if (unsteady) onUnsteady(unsteady.choice, calm, again)
  visit.learnFrom(calm)
  // Only this one is judged: the visitor did not leave anything out.
  yield* sweep.judge(whole)

  const rest = (): AuditSchedule =>
    withoutSteps(whole, (index) => leftOut.has(whole.steps[index]!.choice))
  function leaveOut(culprit: number): void {
    const isGivenUp = leftOut.size >= MAX_LEFT_OUT
    for (const { choice } of whole.steps)
      if (choice === culprit || (isGivenUp && choice > culprit)) leftOut.add(choice)
  }

  while (calm.failure && calm.failure.kind !== 'leak') {
    const { choice: last, at = 0, index = -1 } = calm.dispatched[calm.dispatched.length - 1] ?? {}
    const quietMs = calm.failure.at - Math.max(at, calm.startMs)
    const isAtEnd = index + 1 === plan.input.length + rest().steps.length
    const isLate = quietMs > MAX_DEBOUNCE_MS && plan.untilMs === undefined
    // A timer that never fired in the visit, such as a slow poll's. No input is to blame, so runs end before it.
    if (calm.failure.kind === 'unanswered' && isAtEnd && isLate) sweep.lab.limitTail(quietMs - 1)
    else if (last === undefined) break
    else leaveOut(last)
    calm = yield* sweep.run(rest())
  }

  const played = new Set(calm.dispatched.map(({ choice }) => choice))
  for (const { choice } of whole.steps) if (!played.has(choice)) leftOut.add(choice)
  const { steps } = rest()
  calm = yield* sweep.run(rest())
  visit.learnFrom(calm)
  const gestures = visit.gestures.map((gesture) =>
    steps.filter(({ choice }) => gesture.some((it) => it.choice === choice)),
  )
  return scenesOf(
    gestures.filter(({ length }) => length > 0),
    calm,
    plan.input.length,
  )
}

/** The first input, or the start, that led to other actions in the second run, as with a cache at module level. */
function firstToDiffer(a: Trial, b: Trial): { choice?: number } | undefined {
  const index = firstUnlike(a, b)
  if (index === undefined) return undefined
  const input = a.actionInputs[index] ?? b.actionInputs[index]
  return a.dispatched.find((it) => it.index === input) ?? {}
}

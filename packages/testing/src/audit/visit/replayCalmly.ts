import type { Trial } from '../../explore/runSchedule.ts'
import type { Step } from '../../explore/schedules.ts'
import type { Search } from '../../explore/Search.ts'
import { withoutSteps, type AuditSchedule } from '../checks/Check.ts'
import { firstUnlike } from '../checks/facts.ts'
import { scheduleOf } from '../search/Move.ts'
import type { Sweep } from '../search/Sweep.ts'
import type { Visit } from './createVisit.ts'

/** How many inputs that end a calm replay are left out one by one, before all the rest are. */
const MAX_LEFT_OUT = 10

/** Plays the visit as it was, leaving out any input that it cannot get past. Gives the gestures that remain, and their run. */
export function* replayCalmly(sweep: Sweep, visit: Visit): Search<[Step[][], Trial]> {
  const { leftOutInputs: leftOut, onUnsteady } = sweep.blindSpots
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
  while (
    calm.failure &&
    calm.failure.kind !== 'leak' &&
    calm.dispatched.some(({ choice }) => choice !== undefined)
  ) {
    const last = calm.dispatched[calm.dispatched.length - 1]!.choice!
    const isGivenUp = leftOut.size >= MAX_LEFT_OUT
    for (const { choice } of whole.steps)
      if (choice === last || (isGivenUp && choice > last)) leftOut.add(choice)
    calm = yield* sweep.lab.run(rest())
  }

  const played = new Set(calm.dispatched.map(({ choice }) => choice))
  for (const { choice } of whole.steps) if (!played.has(choice)) leftOut.add(choice)
  const { steps } = rest()
  calm = yield* sweep.run(rest())
  visit.learnFrom(calm)
  const gestures = visit.gestures.map((gesture) =>
    steps.filter(({ choice }) => gesture.some((it) => it.choice === choice)),
  )
  return [gestures.filter(({ length }) => length > 0), calm]
}

/** The first input, or the start, that led to other actions in the second run, as with a cache at module level. */
function firstToDiffer(a: Trial, b: Trial): { choice?: number } | undefined {
  const index = firstUnlike(a, b)
  if (index === undefined) return undefined
  const input = a.actionInputs[index] ?? b.actionInputs[index]
  return a.dispatched.find((it) => it.index === input) ?? {}
}

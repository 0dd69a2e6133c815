import type { Search } from '../../../explore/Search.ts'
import { MAX_OF_A_SORT } from '../../guesses/limits.ts'
import { withoutSteps, type AuditSchedule } from '../../trace/AuditSchedule.ts'
import { last, type Trace } from '../../trace/Trace.ts'
import { sweepPair } from '../actions/sweepPair.ts'
import type { Profile } from '../Profile.ts'
import type { Sweep } from '../Sweep.ts'
import { failingAt, learnProfile, tryAlone } from '../tryAlone.ts'
import type { Visit } from './createVisit.ts'
import type { Gesture } from './Gesture.ts'
import { letOthersAhead } from './letOthersAhead.ts'

/**
 * Replays the visit up to each gesture, and there fails its requests, and holds their replies while
 * later gestures go ahead. `offered` are the test's own actions, which are tried within each request.
 */
export function* sweepVisit(
  sweep: Sweep,
  visit: Visit,
  gestures: Gesture[],
  offered: Profile[],
): Search<void> {
  const counts = new Map<string, number>()
  const isNew = (sort: string): boolean =>
    counts.set(sort, (counts.get(sort) ?? 0) + 1).get(sort)! <= MAX_OF_A_SORT
  const possible: Sweep = { ...sweep, judge: (schedule) => judgePossible(sweep, visit, schedule) }

  for (const gesture of gestures)
    for (const profile of gesture.profiles) {
      if (
        profile.requests.length === 0 &&
        !profile.waits.length &&
        profile !== last(gesture.profiles)
      )
        continue
      const unusual = profile.requests.filter(({ shape }) => isNew(shape))
      if (!isNew(profile.sort)) {
        // One type of action may ask one URL for many things.
        if (unusual.length > 0) yield* learnProfile(sweep, profile)
        for (const { nth } of unusual) yield* sweep.judge(failingAt(profile, nth))
        continue
      }
      profile.fatalNth = (yield* tryAlone(sweep, profile))?.fatalNth
      for (const { choice, ...other } of offered)
        if (choice !== undefined) yield* sweepPair(possible, profile, { ...other, choice })
    }
  for (const index of gestures.keys()) yield* letOthersAhead(possible, gestures.slice(index), isNew)
}

/** Judges the schedule without the inputs that the visitor could not have given in it. */
function* judgePossible(sweep: Sweep, visit: Visit, schedule: AuditSchedule): Search<Trace> {
  const trace = yield* sweep.run(schedule)
  const impossible = visit.impossibleIn(trace)
  const played = new Set(trace.inputs.filter((it) => it !== impossible).map(({ index }) => index))
  const reached = trace.failure ? Math.max(...trace.inputs.map(({ index }) => index)) : Infinity
  const setUpLength = sweep.options.plan.input.length
  const rest = withoutSteps(
    schedule,
    (at) => at + setUpLength <= reached && !played.has(at + setUpLength),
  )
  return yield* rest.steps.length < schedule.steps.length
    ? judgePossible(sweep, visit, rest)
    : sweep.judge(schedule)
}

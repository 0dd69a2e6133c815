import type { Search } from '../../../explore/Search.ts'
import { MAX_GESTURES, MAX_RIVALS } from '../../guesses/limits.ts'
import { FAILING, withNth } from '../../trace/AuditSchedule.ts'
import { last } from '../../trace/Trace.ts'
import { overlap } from '../overlap.ts'
import { scheduleOf } from '../Profile.ts'
import type { Sweep } from '../Sweep.ts'
import { hurried, type Gesture } from './Gesture.ts'

/**
 * Lets later gestures go ahead of the first one's replies, in their order. Each schedule ends with a
 * gesture that has to do with the first, before anything else can cover up the harm.
 */
export function* letOthersAhead(
  sweep: Sweep,
  [first, ...later]: Gesture[],
  isNew: (sort: string) => boolean,
): Search<void> {
  const isRelated = ({ touches }: Gesture): boolean =>
    [...touches].some((it) => first!.touches.has(it))
  const related = later.slice(0, MAX_GESTURES).filter(isRelated).slice(0, MAX_RIVALS)

  for (const profile of first!.profiles) {
    const again = later.find(({ profiles }) => profiles.some(({ sort }) => sort === profile.sort))
    for (const rival of new Set([later[0], ...related, again])) {
      if (!rival || !isNew([profile, ...rival.profiles].map(({ sort }) => sort).join(' before ')))
        continue
      const gestures = later.slice(0, later.indexOf(rival) + 1)
      const steps = hurried([first!, ...gestures])
      const baseline = scheduleOf(profile, undefined, ...gestures.flatMap((it) => it.steps))

      // The visit also goes on after each failure, to show an epic that the failure has ended.
      for (const { nth } of profile.requests)
        yield* sweep.judge({ ...scheduleOf(profile, withNth(nth, FAILING), ...steps), baseline })
      if (gestures.length > MAX_GESTURES) continue
      const requests = last(rival.profiles)?.requests ?? []
      const waits = gestures.length === 1 ? profile.waits : []
      yield* overlap(
        sweep,
        { ...profile, waits },
        { ...rival, steps, requests, isMovable: false, baseline },
      )
    }
  }
}

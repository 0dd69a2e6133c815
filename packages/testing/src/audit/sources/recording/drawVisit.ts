import { seededRandom } from '../../../clock/seededRandom.ts'
import { schedules, type Space } from '../../../explore/schedules.ts'
import { PROMPT, withoutFailures, type AuditSchedule } from '../../trace/AuditSchedule.ts'
import { hurried, type Gesture } from './Gesture.ts'

/** Gives a function that draws the visit up to some point, and then a few hurried gestures with any replies. */
export function drawVisit(
  space: Space,
  seed: number,
  gestures: Gesture[],
): (count: number) => AuditSchedule {
  const random = seededRandom(seed)
  const drawEmpty = schedules({ ...space, maxActions: 0 }, random)

  return (count) => {
    const from = random.upTo(gestures.length - 1)
    const drawn = gestures.slice(from, from + 1 + random.upTo(space.maxActions - 1))
    const steps = [
      ...gestures.slice(0, from).flatMap((gesture) => gesture.steps),
      ...[...drawn[0]!.steps, ...hurried(drawn)].map((step) => ({
        ...step,
        replies: drawEmpty().replies,
      })),
    ]
    const schedule = {
      steps,
      replies: from === 0 ? drawEmpty().replies : [PROMPT],
      randomSeed: 0,
      evenMs: PROMPT.afterMs,
    }
    return count % 2 === 0 ? schedule : withoutFailures(schedule)
  }
}

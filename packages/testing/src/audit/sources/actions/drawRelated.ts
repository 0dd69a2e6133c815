import { seededRandom } from '../../../clock/seededRandom.ts'
import { schedules, type Space } from '../../../explore/schedules.ts'
import { withoutFailures, type AuditSchedule } from '../../trace/AuditSchedule.ts'
import type { Partners } from './findPartners.ts'

const EVEN_MS = [0, 1, 10, 50]

/** Gives a function that draws a schedule, mostly of actions that could interfere: in a large app, others hardly ever meet. */
export function drawRelated(
  space: Space,
  seed: number,
  partners: Partners,
): (count: number) => AuditSchedule {
  const random = seededRandom(seed)
  const drawSchedule = schedules(space, random)

  return (count) => {
    const schedule = { ...drawSchedule(), evenMs: random.pick(EVEN_MS) }
    const first = schedule.steps[0]?.choice
    const related = [first, ...(partners.get(first) ?? [])].filter((choice) => choice !== undefined)
    for (const step of schedule.steps.slice(1))
      if (random.next() < 0.8) step.choice = random.pick(related)
    // A crash ends its run, so if every schedule had failures, one missing catchError would hide the rest.
    return count % 2 === 0 ? schedule : withoutFailures(schedule)
  }
}

import { seededRandom } from '../../clock/seededRandom.ts'
import { schedules, type Space } from '../../explore/schedules.ts'
import { withoutFailures, type AuditSchedule } from '../checks/Check.ts'
import { PROMPT } from '../search/Move.ts'
import { hurried, type Scene } from './Scene.ts'

/** Gives a function that draws a calm visit up to some point, and then a few hurried gestures with any replies. */
export function drawVisit(
  space: Space,
  seed: number,
  scenes: Scene[],
): (count: number) => AuditSchedule {
  const random = seededRandom(seed)
  const drawEmpty = schedules({ ...space, maxActions: 0 }, random)

  return (count) => {
    const from = random.upTo(scenes.length - 1)
    const drawn = scenes.slice(from, from + 1 + random.upTo(space.maxActions - 1))
    const steps = [
      ...scenes.slice(0, from).flatMap((scene) => scene.steps),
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

import type { Reply } from '../stubs/createRequestLog.ts'
import type { Schedule, Step } from './schedules.ts'

/** Every schedule that is one change simpler than this one, the boldest first. */
export function* simplerSchedules(schedule: Schedule): Generator<Schedule> {
  yield* shorterSchedules(schedule)
  for (const steps of eachChanged(schedule.steps, simplerSteps)) yield { ...schedule, steps }
  for (const replies of simplerReplies(schedule.replies)) yield { ...schedule, replies }
  yield* inListedOrder(schedule)
  if (schedule.randomSeed !== 0) yield { ...schedule, randomSeed: 0 }
}

/** Without its later half, then without each step: the others keeping their gaps, or their times. */
export function* shorterSchedules<Case extends Schedule>(schedule: Case): Generator<Case> {
  const { steps } = schedule
  if (steps.length > 3) yield { ...schedule, steps: steps.slice(0, steps.length / 2) }
  for (const [index, { gapMs }] of steps.entries()) {
    const [before, [next, ...rest]] = [steps.slice(0, index), steps.slice(index + 1)]
    yield { ...schedule, steps: next ? [...before, next, ...rest] : before }
    if (next && gapMs > 0)
      yield { ...schedule, steps: [...before, { ...next, gapMs: next.gapMs + gapMs }, ...rest] }
  }
}

/** With its actions in the order in which the test listed them, if they are not. */
export function* inListedOrder<Case extends Schedule>(schedule: Case): Generator<Case> {
  const choices = schedule.steps.map(({ choice }) => choice).sort((a, b) => a - b)
  if (schedule.steps.some(({ choice }, index) => choice !== choices[index]))
    yield {
      ...schedule,
      steps: schedule.steps.map((step, index) => ({ ...step, choice: choices[index]! })),
    }
}

function* simplerSteps(step: Step): Generator<Step> {
  for (const gapMs of smaller(step.gapMs)) yield { ...step, gapMs }
  for (const replies of simplerReplies(step.replies)) yield { ...step, replies }
}

function* simplerReplies(replies: Reply[]): Generator<Reply[]> {
  yield* fewerReplies(replies)
  yield* eachChanged(replies, (reply) =>
    Array.from(smaller(reply.afterMs), (afterMs) => ({ ...reply, afterMs })),
  )
}

/** With one reply less, or one failure less. */
export function* fewerReplies(replies: Reply[]): Generator<Reply[]> {
  if (replies.length > 1) for (const reply of replies) yield replies.filter((it) => it !== reply)
  yield* eachChanged(replies, (reply) => (reply.fails ? [{ ...reply, fails: false }] : []))
}

/** 0, 1, then ever closer to `ms` from below. */
function* smaller(ms: number): Generator<number> {
  yield* [0, 1].filter((least) => least < ms)
  for (let cut = Math.floor(ms / 2); cut > 0 && ms > 2; cut = Math.floor(cut / 2)) yield ms - cut
}

export function* eachChanged<Item>(
  items: Item[],
  changes: (item: Item) => Iterable<Item>,
): Generator<Item[]> {
  for (const [index, item] of items.entries())
    for (const changed of changes(item)) yield items.map((it, i) => (i === index ? changed : it))
}

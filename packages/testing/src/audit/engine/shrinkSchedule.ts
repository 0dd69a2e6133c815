import type { Search } from '../../explore/Search.ts'
import { shrink } from '../../explore/shrink.ts'
import {
  eachChanged,
  fewerReplies,
  inListedOrder,
  shorterSchedules,
} from '../../explore/simplerSchedules.ts'
import type { Reply } from '../../stubs/createRequestLog.ts'
import {
  GAP_MS,
  LATE_MS,
  mapReplies,
  PROMPT,
  withoutSteps,
  type AuditSchedule,
} from '../trace/AuditSchedule.ts'

type Holds = (schedule: AuditSchedule) => Search<boolean>

const PROMPT_MS = PROMPT.afterMs

/**
 * Takes out the steps and failures without which the evidence still `holds`. A random schedule comes
 * with the `delays` of the epics' timers, and is also given times that read well.
 */
export function* shrinkSchedule(
  schedule: AuditSchedule,
  delays: number[] | undefined,
  holds: Holds,
): Search<AuditSchedule> {
  const shrunk = yield* shrink(yield* withoutLeadUp(schedule, holds), simpler, holds)
  if (!delays) return shrunk

  // Some steps can go only if the others move.
  function* shorterAndRetimed(current: AuditSchedule): Generator<AuditSchedule> {
    for (const dropped of current.steps.length > 2 ? current.steps : [])
      yield* retimings(
        { ...current, steps: current.steps.filter((step) => step !== dropped) },
        delays!,
      )
  }
  return yield* shrink(yield* retime(shrunk, delays, holds), shorterAndRetimed, holds)
}

/** Takes most of a long visit out in a few runs, by halves, quarters and so on. The last two steps stay. */
function* withoutLeadUp(schedule: AuditSchedule, holds: Holds): Search<AuditSchedule> {
  let current = schedule
  for (let size = current.steps.length - 2; size > 0; size = Math.floor(size / 2))
    for (let from = 0; from < current.steps.length - 2;) {
      const to = Math.min(from + size, current.steps.length - 2)
      const candidate = withoutSteps(current, (index) => index >= from && index < to)
      if (yield* holds(candidate)) current = candidate
      else from = to
    }
  return current
}

function* retime(schedule: AuditSchedule, delays: number[], holds: Holds): Search<AuditSchedule> {
  for (const order of [...inListedOrder(schedule), schedule])
    for (const tidy of retimings(order, delays))
      if (yield* holds(tidy)) return yield* shrink(tidy, simpler, holds)
  return schedule
}

function* simpler(schedule: AuditSchedule): Generator<AuditSchedule> {
  yield* shorterSchedules(schedule)
  for (const replies of fewerReplies(schedule.replies)) yield { ...schedule, replies }
  const changed = eachChanged(schedule.steps, (step) =>
    Array.from(fewerReplies(step.replies), (replies) => ({ ...step, replies })),
  )
  for (const steps of changed) yield { ...schedule, steps }
  yield* inListedOrder(schedule)
}

/** Even gaps and prompt replies, but for one reply that comes after some or all of the later steps. Last, all replies late. */
function* retimings(schedule: AuditSchedule, delays: number[]): Generator<AuditSchedule> {
  const lists = [...schedule.steps.map(({ replies }) => replies), schedule.replies]
  for (const gapMs of [0, ...delays].map((delayMs) => delayMs + GAP_MS)) {
    for (const firstMs of [0, gapMs]) {
      const steps = schedule.steps.map((step, index) => ({
        ...step,
        gapMs: index > 0 ? gapMs : firstMs,
      }))
      const timed = (late?: Reply, lateMs = PROMPT_MS): AuditSchedule =>
        mapReplies({ ...schedule, steps, evenMs: PROMPT_MS, randomSeed: 0 }, (reply) => ({
          ...reply,
          afterMs: !late || reply === late ? lateMs : PROMPT_MS,
        }))

      yield timed()
      for (const [index, replies] of lists.entries()) {
        const stepsAfter = index < steps.length ? steps.length - index - 1 : steps.length
        for (const reply of replies)
          for (const passed of new Set([stepsAfter, Math.min(1, stepsAfter)]))
            yield timed(reply, passed * gapMs + PROMPT_MS + LATE_MS)
      }
      yield timed(undefined, gapMs + PROMPT_MS + LATE_MS)
    }
  }
}

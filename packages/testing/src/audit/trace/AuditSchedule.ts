import type { Schedule, Step } from '../../explore/schedules.ts'
import type { Reply } from '../../stubs/createRequestLog.ts'

export interface AuditSchedule extends Schedule {
  /** To look for a race, the schedule is run again with every reply taking this long. */
  evenMs: number
  /** For inputs that the sweep overlaps: the same inputs, each after the last has come to rest. */
  baseline?: AuditSchedule
}

// The sweep's times are round numbers, so that its drawings and tests read well.
export const GAP_MS = 100
export const PROMPT: Reply = { afterMs: 20 }
export const FAILING: Reply = { ...PROMPT, fails: true }
/** How long after all else a late reply comes. */
export const LATE_MS = 60

export function stepOf(choice: number, gapMs: number, replies = [PROMPT]): Step {
  return { choice, gapMs, replies }
}

/** Prompt replies, but for the `nth`. */
export function withNth(nth: number, reply: Reply): Reply[] {
  return [...Array<Reply>(nth).fill(PROMPT), reply, PROMPT]
}

export function mapReplies(
  schedule: AuditSchedule,
  change: (reply: Reply) => Reply,
): AuditSchedule {
  const steps = schedule.steps.map((step) => ({ ...step, replies: step.replies.map(change) }))
  return { ...schedule, steps, replies: schedule.replies.map(change) }
}

export function withoutFailures(schedule: AuditSchedule): AuditSchedule {
  return mapReplies(schedule, ({ afterMs }) => ({ afterMs }))
}

/** The other steps keep their times, in its baseline too. */
export function withoutSteps(
  schedule: AuditSchedule,
  isOut: (index: number) => boolean,
): AuditSchedule {
  let spareMs = 0
  const steps = schedule.steps.flatMap((step, index) => {
    const gapMs = spareMs + step.gapMs
    spareMs = isOut(index) ? gapMs : 0
    return isOut(index) ? [] : [{ ...step, gapMs }]
  })
  const baseline = schedule.baseline && withoutSteps(schedule.baseline, isOut)
  return { ...schedule, steps, baseline }
}

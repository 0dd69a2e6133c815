import type { KnownEpic } from '@epickit/probe/epics/createRoster.ts'
import type { Dispatched, Trial, TrialOptions } from '../../explore/runSchedule.ts'
import type { Schedule } from '../../explore/schedules.ts'
import type { Search } from '../../explore/Search.ts'
import type { Evidence } from './Evidence.ts'
import type { Exchange } from '../../stubs/createExchanges.ts'
import type { Flags } from './createFlags.ts'
import type { PathTest } from './pathsMatching.ts'

export interface AuditSchedule extends Schedule {
  /** How long every reply takes in the run that this one is compared with. */
  evenMs: number
  /** For two actions that the sweep overlaps: the same, with the second after the first has come to rest. */
  calm?: AuditSchedule
}

/** What a recording shows of the person, and the page, that gave the inputs. */
export interface Visitor {
  /** Whether the run could have happened in the browser. */
  couldHaveMade: (trial: Trial) => boolean
  /** Whether the input came without something that the page may have needed in order to offer it. */
  mayHaveWaited: (trial: Trial, input: Dispatched) => boolean
  /** Whether a flag, which the action at `onBy` turned on, is turned off by an input that this run lacks. */
  wouldTurnOff: (trial: Trial, onBy: number, isOn: (state: unknown) => boolean) => boolean
}

/** What the checks have to work with. */
export interface Lab {
  /** Unless it `isThorough`, a run that only repeats itself is cut short, and a recent one is not made again. */
  run: (schedule: AuditSchedule, isThorough?: boolean) => Search<Trial>
  attempt: (schedule: AuditSchedule, options: TrialOptions) => Search<Trial>
  /** Ends all later runs at most this long after their last input. */
  limitTail: (ms: number) => void
  startDate: number
  isIgnored: PathTest
  flags: Flags
  /** There if the audit is of a recording. The error of a dependency that fails is then made up. */
  visitor?: Visitor
  /** Tells an epic from all others, even those of the same name. */
  ownerOf: (epic: KnownEpic | undefined, otherwise: string) => string
  /** Two requests with one symptom are one bug if they share an epic, and either a route or a pipe. */
  identify: (symptom: string, request: Exchange) => [byRoute: string, ...byPipe: string[]]
}

/** A schedule, and how it ran. Only if it `isThorough` does a check spend runs on ruling out look-alikes. */
export interface Case {
  trial: Trial
  schedule: AuditSchedule
  isThorough: boolean
}

/** Looks for one sort of bug in a case. */
export type Check = (lab: Lab, examined: Case) => Search<Evidence[]> | Evidence[]

export function mapReplies(
  schedule: AuditSchedule,
  change: (reply: Schedule['replies'][number]) => Schedule['replies'][number],
): AuditSchedule {
  const steps = schedule.steps.map((step) => ({ ...step, replies: step.replies.map(change) }))
  return { ...schedule, steps, replies: schedule.replies.map(change) }
}

export function withoutFailures(schedule: AuditSchedule): AuditSchedule {
  return mapReplies(schedule, ({ afterMs }) => ({ afterMs }))
}

/** The other steps keep their times, in its calm twin too. */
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
  return { ...schedule, steps, calm: schedule.calm && withoutSteps(schedule.calm, isOut) }
}

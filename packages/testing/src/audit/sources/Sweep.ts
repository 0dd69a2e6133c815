import type { Path } from '@epickit/probe/values/paths.ts'
import type { CheckedOptions } from '../../explore/checkExploration.ts'
import type { Search } from '../../explore/Search.ts'
import type { Runs } from '../engine/createRuns.ts'
import type { AuditSchedule } from '../trace/AuditSchedule.ts'
import type { BlindSpots } from '../trace/createBlindSpots.ts'
import type { Flags } from '../trace/createFlags.ts'
import type { Trace } from '../trace/Trace.ts'

/** What the engine gives a source of schedules to work with. */
export interface Sweep {
  options: CheckedOptions
  /** Runs a schedule, and puts it to the rules. */
  judge: (schedule: AuditSchedule) => Search<Trace>
  /** Runs a schedule, which counts towards the coverage but is not judged. */
  run: (schedule: AuditSchedule, isFresh?: boolean) => Search<Trace>
  /** For runs that count towards nothing. */
  runs: Runs
  /** Lets later runs go on for long enough for the timers that have been seen so far. */
  fitTailToTimers: () => void
  /** No schedule with more steps is judged. */
  maxActions: number
  flags: Flags
  blindSpots: BlindSpots
  isIgnored: (path: Path) => boolean
}

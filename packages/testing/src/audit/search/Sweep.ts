import type { Brief } from '../../explore/checkExploration.ts'
import type { Trial } from '../../explore/runSchedule.ts'
import type { Search } from '../../explore/Search.ts'
import type { AuditSchedule, Lab } from '../checks/Check.ts'
import type { BlindSpots } from './createBlindSpots.ts'

/** What each stage of the sweep has to work with. */
export interface Sweep {
  brief: Brief
  lab: Lab
  blindSpots: BlindSpots
  /** No schedule with more steps is judged. */
  maxActions: number
  /** Runs a schedule, and counts it. */
  run: (schedule: AuditSchedule, isFresh?: boolean) => Search<Trial>
  /** Runs a schedule, and puts it to the checks. */
  judge: (schedule: AuditSchedule) => Search<Trial>
}

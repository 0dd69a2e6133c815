import type { Roster } from '@epickit/probe/epics/createRoster.ts'
import type { Visit } from '../sources/recording/createVisit.ts'
import type { BlindSpots } from '../trace/createBlindSpots.ts'
import type { Bugs } from './createBugs.ts'
import type { Ignored } from './createIgnored.ts'

/** What the search adds to as it goes, so that it can be reported even if the search ends early. */
export interface Progress {
  roster: Roster
  bugs: Bugs
  blindSpots: BlindSpots
  ignored: Ignored
  visit?: Visit
}

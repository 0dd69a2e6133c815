import type { Check } from './Check.ts'
import { duplicateCheck } from './duplicateCheck.ts'
import { epicEndedCheck } from './epicEndedCheck.ts'
import { failureCheck } from './failureCheck.ts'
import { loopCheck } from './loopCheck.ts'
import { lostWriteCheck } from './lostWriteCheck.ts'
import { offEarlyCheck } from './offEarlyCheck.ts'
import { pileUpCheck } from './pileUpCheck.ts'
import { createRaceCheck } from './raceCheck.ts'
import { silentFailureCheck } from './silentFailureCheck.ts'
import { spacingCheck } from './spacingCheck.ts'
import { stoppedCheck } from './stoppedCheck.ts'
import { stuckCheck } from './stuckCheck.ts'
import { wasteCheck } from './wasteCheck.ts'

/** Where two checks see one bug, it is told as the earlier sees it. */
export function createChecks(): Check[] {
  return [
    failureCheck,
    loopCheck,
    lostWriteCheck,
    createRaceCheck(),
    stuckCheck,
    epicEndedCheck,
    stoppedCheck,
    pileUpCheck,
    silentFailureCheck,
    spacingCheck,
    wasteCheck,
    duplicateCheck,
    offEarlyCheck,
  ]
}

import { doubtMadeUpErrors } from './doubtMadeUpErrors.ts'
import { droppedReadRule } from './droppedReadRule.ts'
import { duplicateIdRule } from './duplicateIdRule.ts'
import { epicEndedRule } from './epicEndedRule.ts'
import { failedRunRule } from './failedRunRule.ts'
import { lostWriteRule } from './lostWriteRule.ts'
import { offEarlyRule } from './offEarlyRule.ts'
import { pileUpRule } from './pileUpRule.ts'
import { postponedWriteRule } from './postponedWriteRule.ts'
import { raceRule } from './race/raceRule.ts'
import { repeatedRequestRule } from './repeatedRequestRule.ts'
import { requestLoopRule } from './requestLoopRule.ts'
import type { Rule } from './Rule.ts'
import { silentFailureRule } from './silentFailureRule.ts'
import { stillPollingRule } from './stillPollingRule.ts'
import { stoppedForGoodRule } from './stoppedForGoodRule.ts'
import { stuckRule } from './stuck/stuckRule.ts'
import { unsentWriteRule } from './unsentWriteRule.ts'

export const rules: Rule[] = [
  failedRunRule,
  requestLoopRule,
  lostWriteRule,
  raceRule,
  stuckRule,
  epicEndedRule,
  stoppedForGoodRule,
  pileUpRule,
  silentFailureRule,
  unsentWriteRule,
  stillPollingRule,
  postponedWriteRule,
  droppedReadRule,
  repeatedRequestRule,
  duplicateIdRule,
  offEarlyRule,
].map(doubtMadeUpErrors)

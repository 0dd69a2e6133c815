import { MARK } from '@epickit/probe/recording/marks.ts'
import type { Trial } from '../../explore/runSchedule.ts'
import { answerOf, leavesOf } from '../checks/facts.ts'

/** What `atob`, `JSON.parse`, jwt-decode and the usual hand-written decoder say of a text that is no token. */
const OF_DECODING = /InvalidCharacter|InvalidToken|jwt|base64|atob|JSON|'replace'|redacted/i

/** The error that ended the run, if it seems to come of decoding a token that the recording has hidden. */
export function crashOnSecret({
  failure,
  run,
  actionSteps,
  exchanges,
  lastStep,
}: Trial): string | undefined {
  if (failure?.kind !== 'error' || !OF_DECODING.test(String(failure.cause))) return undefined
  const handled = [
    run.actions.filter((_, index) => actionSteps[index] === lastStep).map(({ action }) => action),
    exchanges.filter(({ endedIn }) => endedIn === lastStep).map(answerOf),
    // At the start it is the first state, and what `dependencies` have in storage.
    failure.at === 0 ? [run.state, run.calls] : [],
  ]
  const error = String(failure.cause)
  return [error, ...leavesOf(handled, 8)].some((text) => MARK.test(text)) ? error : undefined
}

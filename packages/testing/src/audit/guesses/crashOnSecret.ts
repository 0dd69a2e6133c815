import { MARK } from '@epickit/probe/recording/marks.ts'
import { describeError } from '../../run/describeActivity.ts'
import { leavesOf } from '../trace/leavesOf.ts'
import { answerOf } from '../trace/requests.ts'
import type { Trace } from '../trace/Trace.ts'

/** What `atob`, `JSON.parse`, jwt-decode and the usual hand-written decoder say of a text that is no token. */
const OF_DECODING = /InvalidCharacter|InvalidToken|jwt|base64|atob|JSON|'replace'|redacted/i

/** The error that ended the run, if it seems to come of decoding a token that the recording has hidden. */
export function crashOnSecret({
  failure,
  run,
  actions,
  requests,
  lastTurn,
}: Trace): string | undefined {
  if (failure?.kind !== 'error') return undefined
  const error = describeError(failure.cause)
  if (!OF_DECODING.test(error)) return undefined
  const handled = [
    actions.filter(({ turn }) => turn === lastTurn).map(({ action }) => action),
    requests.filter(({ endedIn }) => endedIn === lastTurn).map(answerOf),
    // At the start it is the first state, and what `dependencies` have in storage.
    failure.at === 0 ? [run.state, run.calls] : [],
  ]
  return [error, ...leavesOf(handled)].some((text) => MARK.test(text)) ? error : undefined
}

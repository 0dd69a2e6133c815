import { valueAt } from '@epickit/probe/values/paths.ts'
import { isPrintable, preview, toSource } from '@epickit/probe/values/toSource.ts'
import { MAX_LINES } from '../../../run/describeActivity.ts'
import type { TracedAction } from '../../../run/RunTrace.ts'
import { formatMs } from '../../../text/formatMs.ts'
import type { Flag } from '../../guesses/namedFlags.ts'
import { describePath, describeRequest } from '../../report/describe.ts'
import { reachable, type TestCode } from '../../report/testCode.ts'
import { typeOf, typesIn, type LoggedRequest, type Trace } from '../../trace/Trace.ts'
import type { Explanation } from '../Rule.ts'

export interface Stuck {
  trace: Trace
  flags: Flag[]
  /** The action that turned them on, unless they were on from the start. */
  onset?: TracedAction
  /** The request that they were on for, and what became of it. */
  request?: LoggedRequest
  fate: keyof typeof FATES
}

const FATES = {
  failed: {
    was: 'failed',
    cure: 'make the failure lead to an action, and let the reducer clear the flag on it. Now it leads to none.',
  },
  cancelled: {
    was: 'was cancelled',
    cure: 'let the reducer clear the flag on whatever cancels the request.',
  },
  answered: {
    was: 'was answered',
    cure: "clear the flag on the reply's action, whatever else has happened meanwhile.",
  },
  ended: {
    was: 'had failed earlier, and nothing more was sent',
    cure: 'move catchError inside the flattening operator. On the outer pipe it ends the epic at the first failure, and later actions are ignored.',
  },
  unsent: {
    was: 'no request was sent',
    cure: 'set the flag only when a request is sent, or emit an action where the epic decides not to send one.',
  },
}

export function explainStuck(
  { trace, flags, onset, request, fate }: Stuck,
  code: TestCode,
): Explanation {
  const { state } = trace.run
  const { path } = flags[0]!
  const what = code.hasIsBusy
    ? ['`isBusy` is still true']
    : flags
        .slice(0, MAX_LINES)
        .map((it) => `${describePath(it.path)} is still ${preview(it.value, 30)}`)
  const since = onset
    ? `It was set by ${typeOf(onset.action)} at ${formatMs(onset.at)}`
    : 'It has been on from the start'
  const [reaction] = fate === 'failed' ? typesIn(trace, request!.endedIn).map(String) : []
  const value = valueAt(state, reachable(state, path))
  const check = code.hasIsBusy
    ? 'expect(isBusy(run.state)).toBe(false)'
    : `expect(run.state${code.accessor(state, path)}).not.toEqual(${isPrintable(value) ? toSource(value) : '/* as it is now */'})`
  const inputs = [onset?.input, request?.cause.input]

  return {
    headline: `Nothing is under way, but ${what.join(', and ')}. ${since}; ${request ? `${describeRequest(request)} ` : ''}${FATES[fate].was}.`,
    runs: [
      {
        trace,
        involved: request ? [request] : [],
        shown: trace.actions.filter(({ input }) => inputs.includes(input)),
      },
    ],
    paths: code.hasIsBusy ? [] : flags.map((flag) => describePath(flag.path)),
    cure: reaction
      ? `let the reducer clear the flag on ${reaction}, which the failure leads to.`
      : FATES[fate].cure,
    test: `${code.run('run', trace)}\n${check}`,
  }
}

import { valueAt } from '@epickit/probe/values/paths.ts'
import type { Brief } from '../explore/checkExploration.ts'
import { printScenario } from '../explore/printScenario.ts'
import type { Trial } from '../explore/runSchedule.ts'
import type { Exchange } from '../stubs/createExchanges.ts'
import { formatMs } from '../text/formatMs.ts'
import { preview, toSource } from '@epickit/probe/values/toSource.ts'
import type { Flag } from './busyFlags.ts'
import { accessor, describePath, describeExchange, reachable } from './describe.ts'
import { inAnyItem } from './pathsMatching.ts'
import type { Explanation } from './types.ts'

export interface Stuck extends Flag {
  /** The index of the action that turned it on, or -1 if it has been on from the start. */
  onBy: number
}

/** What became of the request, and the cure. */
const CAUSES = {
  failed: [
    'failed',
    'turn the failure into an action, with catchError on the request, and let the reducer clear the flag on it.',
  ],
  cancelled: ['was cancelled', 'let the reducer clear the flag on whatever cancels the request.'],
  answered: [
    'was answered',
    "clear the flag on the reply's action, whatever else has happened meanwhile.",
  ],
  ended: [
    'had failed earlier, and nothing more was sent',
    'move catchError inside the flattening operator. On the outer pipe it ends the epic at the first failure, and later actions are ignored.',
  ],
  unsent: [
    'no request was sent',
    'set the flag only when a request is sent, or emit an action where the epic decides not to send one.',
  ],
} as const

export function explainStuck(
  brief: Brief,
  trial: Trial,
  flags: Stuck[],
  hasIsBusy: boolean,
): Explanation {
  const { state, actions } = trial.run
  const { path, onBy } = flags[0]!
  const [cause, request] = causeOf(trial, onBy)
  const [fate, cure] = CAUSES[cause]
  const what = hasIsBusy
    ? '`isBusy` is still true'
    : flags
        .map((flag) => `${describePath(flag.path)} is still ${preview(flag.value, 30)}`)
        .join(', and ')
  const logged = actions[onBy]
  const since = logged
    ? `It went on with ${String(logged.action.type)} at ${formatMs(logged.at)}`
    : 'It has been on from the start'
  const part = reachable(state, path)
  const check = hasIsBusy
    ? 'expect(isBusy(run.state)).toBe(false)'
    : `expect(run.state${accessor(part)}).not.toEqual(${toSource(valueAt(state, part))})`

  return {
    // One flag for each id is one bug.
    identity: [
      ...flags.map((flag) => describePath(inAnyItem(flag.path))),
      `${cause} ${request?.route ?? String(logged?.action.type)}`,
    ],
    headline: `Nothing is under way, but ${what}. ${since}; ${request ? `${describeExchange(request)} ` : ''}${fate}.`,
    runs: [{ trial, involved: request ? [request] : [], shown: new Set(actions.keys()) }],
    paths: hasIsBusy ? [] : flags.map((flag) => describePath(flag.path)),
    cure,
    test: `const run = await simulateAsync(${printScenario(brief, trial)})\n${check}`,
  }
}

function causeOf(
  { exchanges, actionSteps }: Trial,
  onBy: number,
): [keyof typeof CAUSES, Exchange?] {
  const since = exchanges.filter(({ endedIn = 0 }) => endedIn >= (actionSteps[onBy] ?? 0)).reverse()
  for (const outcome of ['failed', 'cancelled', 'answered'] as const) {
    const request = since.find((it) => it.outcome === outcome)
    if (request) return [outcome, request]
  }
  const earlier = exchanges.find(({ outcome }) => outcome === 'failed')
  return earlier ? ['ended', earlier] : ['unsent']
}

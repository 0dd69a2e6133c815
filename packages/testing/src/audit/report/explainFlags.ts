import { valueAt } from '@epickit/probe/values/paths.ts'
import { preview, toSource } from '@epickit/probe/values/toSource.ts'
import { formatMs } from '../../text/formatMs.ts'
import { accessor, describeExchange, describePath, reachable } from './describe.ts'
import { rerun, type Explain } from './Explanation.ts'

/** What became of the request, and the cure. */
const FATES = {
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

export const explainStuck: Explain<'stuck'> = (
  { trial, request, sign: { flags, fate } },
  brief,
) => {
  const { state, actions } = trial.run
  const { path, onBy } = flags[0]!
  const hasIsBusy = 'isBusy' in brief.given && brief.given.isBusy !== undefined
  const what = hasIsBusy
    ? '`isBusy` is still true'
    : flags
        .map((flag) => `${describePath(flag.path)} is still ${preview(flag.value, 30)}`)
        .join(', and ')
  const logged = actions[onBy]
  const since = logged
    ? `It was set by ${String(logged.action.type)} at ${formatMs(logged.at)}`
    : 'It has been on from the start'
  const reaction =
    fate === 'failed' ? actions[trial.actionSteps.indexOf(request!.endedIn!)] : undefined
  const part = reachable(state, path)
  const check = hasIsBusy
    ? 'expect(isBusy(run.state)).toBe(false)'
    : `expect(run.state${accessor(part)}).not.toEqual(${toSource(valueAt(state, part))})`

  return {
    headline: `Nothing is under way, but ${what}. ${since}; ${request ? `${describeExchange(request)} ` : ''}${FATES[fate][0]}.`,
    runs: [{ trial, involved: request ? [request] : [], shown: new Set(actions.keys()) }],
    paths: hasIsBusy ? [] : flags.map((flag) => describePath(flag.path)),
    cure: reaction
      ? `let the reducer clear the flag on ${String(reaction.action.type)}, which the failure leads to.`
      : FATES[fate][1],
    test: `${rerun('run', brief, trial)}\n${check}`,
  }
}

export const explainOffEarly: Explain<'offEarly'> = (
  { trial, request, sign: { flag } },
  brief,
) => ({
  headline: `${describeExchange(request!, trial.exchanges)} had to wait its turn, and is sent when ${describePath(flag.path)} is no longer ${preview(flag.value, 30)}.`,
  paths: [describePath(flag.path)],
  cure: 'count the writes that are under way, or set the flag as each one begins.',
  test: `${rerun('run', brief, trial)}\nexpect(run.stateAt(${request!.startedAt})${accessor(reachable(trial.run.state, flag.path))}).toEqual(${toSource(flag.value)})`,
})

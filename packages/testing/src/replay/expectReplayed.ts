import { checkRun } from '../expect/checkRun.ts'
import { ExpectationError } from '../expect/ExpectationError.ts'
import { describeCall, section } from '../run/describeActivity.ts'
import type { Run } from '../run/types.ts'
import type { Call } from '@epickit/probe/calls/Call.ts'
import { formatMs } from '../text/formatMs.ts'
import { pointAtCaller } from '../text/pointAtCaller.ts'
import { createMatcher } from '../playback/createMatcher.ts'
import { matchRequests } from '../playback/matchRequests.ts'
import { SLACK_MS } from '@epickit/probe/recording/slack.ts'
import type {
  RecordedCall,
  RecordedDependencies,
  RecordedRequest,
} from '@epickit/probe/recording/types.ts'

/**
 * Throws unless the run made the recorded requests and no others, and each ended as recorded:
 * answered, failed, cancelled or still pending.
 *
 * @example
 * expectReplayed(simulate({ epic, reducer, input, dependencies: replay(recorded) }), recorded)
 */
export function expectReplayed(
  run: Run,
  recorded: RecordedDependencies,
  requests?: RecordedRequest[],
): void {
  checkRun(run)
  const problems = [
    ...Object.entries(recorded).flatMap(([name, dependency]) =>
      'calls' in dependency ? compareCalls(run, name, dependency.calls) : [],
    ),
    ...(requests ? compareRequests(run, requests) : []),
  ]
  if (problems.length === 0) return
  const message = `The replay differs from the recording.${section('Differences', problems)}`
  throw pointAtCaller(expectReplayed)(new ExpectationError(message))
}

function compareCalls(run: Run, name: string, recorded: RecordedCall[]): string[] {
  const isRequest = ({ returns }: Pick<Call, 'returns'>): boolean => returns !== 'value'
  const { take, unused } = createMatcher(recorded.filter(isRequest))

  const problems = run
    .callsTo(name)
    .filter(isRequest)
    .flatMap((call) => compare(run, describeCall(call), call, take(call.args)?.outcome))
  const missing = [...unused]
    .filter(({ isOptional }) => !isOptional)
    .map(({ args, at }) => `${describeCall({ name, args, startedAt: at })}, is missing`)
  return [...problems, ...missing]
}

function compareRequests(run: Run, recorded: RecordedRequest[]): string[] {
  const { take, unused } = matchRequests(recorded)
  const describe = ({ method, url }: { method: string; url: string }, at: number): string =>
    `${method} ${url}, sent at ${formatMs(at)}`
  // A run counts a refusal as a failure, where a recording has it as the reply that it was.
  const outcomeOf = (request?: RecordedRequest): Call['outcome'] | undefined =>
    request?.outcome === 'answered' && (request.reply?.status ?? 0) >= 400
      ? 'failed'
      : request?.outcome

  const problems = run.requests.flatMap((sent) =>
    compare(run, describe(sent, sent.startedAt), sent, outcomeOf(take(sent))),
  )
  const missing = unused()
    .filter(({ isOptional }) => !isOptional)
    .map((request) => `${describe(request, request.at)}, is missing`)
  return [...problems, ...missing]
}

function compare(
  run: Run,
  what: string,
  { startedAt, endedAt = run.endedAt, outcome }: Pick<Call, 'startedAt' | 'endedAt' | 'outcome'>,
  recorded: Call['outcome'] | undefined,
): string[] {
  // A keystroke can beat a debounce that was already due, and the replay then sends a request that
  // the app never did.
  if (!recorded) return endedAt - startedAt > SLACK_MS ? [`${what}, was not in the recording`] : []
  return recorded === outcome ? [] : [`${what}, is ${outcome}, but was ${recorded}`]
}

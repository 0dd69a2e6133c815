import { checkRun } from '../expect/checkRun.ts'
import { ExpectationError } from '../expect/ExpectationError.ts'
import { describeCall, section } from '../run/describeActivity.ts'
import type { Run } from '../run/types.ts'
import type { Call } from '../stubs/watchCalls.ts'
import { pointAtCaller } from '../text/pointAtCaller.ts'
import { createMatcher } from './createMatcher.ts'
import { SLACK_MS } from './slack.ts'
import type { RecordedCall, RecordedDependencies } from './types.ts'

/**
 * Throws unless the run made the recorded requests and no others, and each ended as recorded:
 * answered, failed, cancelled or still pending.
 *
 * @example
 * expectReplayed(simulate({ epic, reducer, input, dependencies: replay(recorded) }), recorded)
 */
export function expectReplayed(run: Run, recorded: RecordedDependencies): void {
  const problems = Object.entries(recorded).flatMap(([name, dependency]) =>
    'calls' in dependency ? compareCalls(checkRun(run), name, dependency.calls) : [],
  )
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
    .flatMap((call) => {
      const match = take(call.args)
      if (!match) {
        const livedMs = (call.endedAt ?? run.endedAt) - call.startedAt
        return livedMs > SLACK_MS ? [`${describeCall(call)}, was not in the recording`] : []
      }
      return match.outcome === call.outcome
        ? []
        : [`${describeCall(call)}, is ${call.outcome}, but was ${match.outcome}`]
    })
  const missing = [...unused].map(
    ({ args, at }) => `${describeCall({ name, args, startedAt: at })}, is missing`,
  )
  return [...problems, ...missing]
}

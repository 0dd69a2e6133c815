import { areEqual } from '@epickit/probe/values/differences.ts'
import { valueAt, type Path } from '@epickit/probe/values/paths.ts'
import { describePath, describeRequest } from '../report/describe.ts'
import { withoutFailures } from '../trace/AuditSchedule.ts'
import { isComplete } from '../trace/chains.ts'
import { leavesOf } from '../trace/leavesOf.ts'
import { failuresIn, isHandled, isWrite } from '../trace/requests.ts'
import { byValue, changesIn, isSameAt, stateBefore } from '../trace/states.ts'
import { last, typesIn, type Input, type LoggedRequest, type Trace } from '../trace/Trace.ts'
import type { Evidence, Rule } from './Rule.ts'

/** The last input's write has failed for good, and the app looks as if it had succeeded. */
export const silentFailureRule: Rule = {
  *check(trace, { run, pair, isIgnored, causesAt }) {
    const failures = failuresIn(trace)
    const [request, input] = [last(failures), last(trace.inputs)]
    if (!request || request.cause.input !== input?.index || !isWrite(request) || !isComplete(trace))
      return []
    const isStillTrying =
      trace.requests.some((it) => it.route === request.route && it.startedIn > request.startedIn) ||
      trace.pendingTimers.some(({ cause }) => cause.input === input.index)
    if (isStillTrying || failures.some(({ route }) => route !== request.route)) return []

    const success = yield* run(withoutFailures(trace.schedule))
    const answered = (yield* pair(trace, success)).counterpartOf(request)
    if (answered?.outcome !== 'answered' || !isComplete(success) || !isHandled(success, answered))
      return []
    const { state } = trace.run
    const list = listsChangedAhead(trace, input, request).find(
      (place) => !isIgnored(place) && isSameAt(place, state, success.run.state),
    )
    const types = typesIn(trace, request.endedIn)
    const isTakenForSuccess =
      types.length > 0 &&
      areEqual([types, state], [typesIn(success, answered.endedIn), success.run.state])
    if (!list && !isTakenForSuccess) return []

    const explain: Evidence['explain'] = (code) => ({
      headline: list
        ? `${describePath(list)} changes ahead of ${describeRequest(request)}, and stays so when that fails.`
        : `When ${describeRequest(request)} fails, the app does just what it does when that succeeds.`,
      runs: [
        {
          trace,
          involved: [request],
          shown: trace.actions.filter((it) => it.input === input.index),
        },
      ],
      paths: list && [describePath(list)],
      cure: list && 'take the change back on a failure, or mark it as not saved.',
      test: [
        code.run('succeeded', success),
        code.run('failed', trace),
        `expect(failed.state${code.accessor(state, list ?? [])}).not.toEqual(succeeded.state${code.accessor(state, list ?? [])})`,
      ].join('\n'),
    })
    const causes = causesAt('silent', request)
    return [{ kind: 'silentFailure', trace, epic: request.cause.epic, request, causes, explain }]
  },
}

/** The lists that took in, or gave up, what the write is about before the server had agreed. */
function listsChangedAhead(trace: Trace, input: Input, write: LoggedRequest): Path[] {
  const sent = [...leavesOf(write.args), ...write.name.split('/')]
  return byValue(changesIn(trace, input.turn, write.startedIn))
    .map(({ place }) => place)
    .filter((place) => {
      const [was, is] = [stateBefore(trace, input.turn), trace.run.state].map((it) =>
        valueAt(it, place),
      )
      if (!Array.isArray(was) || !Array.isArray(is) || was.length === is.length) return false
      const [old, now] = [leavesOf(was), leavesOf(is)]
      return sent.some((leaf) => old.has(leaf) !== now.has(leaf))
    })
}

import { preview, toSource } from '@epickit/probe/values/toSource.ts'
import { describePath, describeRequest } from '../report/describe.ts'
import { chainBefore } from '../trace/chains.ts'
import { hasSucceeded, isWrite } from '../trace/requests.ts'
import { stateBefore } from '../trace/states.ts'
import { last, type LoggedRequest } from '../trace/Trace.ts'
import type { Evidence, Rule } from './Rule.ts'

/** A write that had to wait its turn is sent with its flag already off, so the app seems to have saved. */
export const offEarlyRule: Rule = {
  *check(trace, { run, pair, flags, causesAt }) {
    const schedule = trace.schedule.baseline
    if (!schedule || !hasSucceeded(trace)) return []
    const request = last(trace.requests.filter((it) => wasQueued(it) && isWrite(it)))
    if (!request || flags.onIn(stateBefore(trace, request.startedIn + 1)).length > 0) return []

    const baseline = yield* run(schedule)
    const onTime = (yield* pair(trace, baseline)).counterpartOf(request)
    const [flag] = onTime ? flags.onIn(stateBefore(baseline, onTime.startedIn + 1)) : []
    if (!flag) return []

    const explain: Evidence['explain'] = (code) => ({
      headline: `${describeRequest(request, trace.requests)} had to wait its turn, and is sent when ${describePath(flag.path)} is no longer ${preview(flag.value, 30)}.`,
      paths: [describePath(flag.path)],
      cure: 'count the writes that are under way, or set the flag as each one begins.',
      test: `${code.run('run', trace)}\nexpect(run.stateAt(${request.startedAt})${code.accessor(trace.run.state, flag.path)}).toEqual(${toSource(flag.value)})`,
    })
    const causes = causesAt('off early', request)
    return [{ kind: 'offEarly', trace, epic: request.cause.epic, request, causes, explain }]
  },
}

function wasQueued(request: LoggedRequest): boolean {
  return chainBefore(request).some(
    (it) => it.route === request.route && it.cause.epic === request.cause.epic,
  )
}

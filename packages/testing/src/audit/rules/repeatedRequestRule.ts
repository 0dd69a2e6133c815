import { keyOf } from '../../stubs/createRequestLog.ts'
import { describeRequest } from '../report/describe.ts'
import { chainBefore, isComplete, startOfChain } from '../trace/chains.ts'
import { failuresIn, isWrite } from '../trace/requests.ts'
import type { LoggedRequest } from '../trace/Trace.ts'
import type { Evidence, Rule } from './Rule.ts'

/** One input alone, with nothing going wrong, makes the same request twice. */
export const repeatedRequestRule: Rule = {
  check(trace, { causesAt }) {
    const { requests, schedule } = trace
    if (
      schedule.baseline ||
      schedule.steps.length > 1 ||
      !isComplete(trace) ||
      failuresIn(trace).length > 0
    )
      return []

    return requests.flatMap((request, index): Evidence[] => {
      const { epic } = request.cause
      const isSame = (it: LoggedRequest): boolean => keyOf(it) === keyOf(request)
      // The rounds of a poll begin in turns of their own, or each follow the last.
      const first = requests
        .slice(0, index)
        .find(
          (it) =>
            isSame(it) && it.cause.epic === epic && startOfChain(it) === startOfChain(request),
        )
      if (!first || chainBefore(request).includes(first)) return []
      // A read is right to be made again after a write.
      const isBetween = ({ endedIn = 0 }: LoggedRequest): boolean =>
        endedIn > first.startedIn && endedIn <= request.startedIn
      if (requests.some((it) => isBetween(it) && !isSame(it) && isWrite(it))) return []

      const explain: Evidence['explain'] = (code) => ({
        headline: `One input leads to ${describeRequest(request)} twice.`,
        runs: [{ trace, involved: [first, request] }],
        test: `${code.run('run', trace)}\nexpect(${code.usesOf('run', request)}.length).toBeLessThan(${code.countOf(trace, request)})`,
      })
      return [
        {
          kind: 'repeatedRequest',
          trace,
          epic,
          request,
          causes: causesAt('repeats', request),
          explain,
        },
      ]
    })
  },
}

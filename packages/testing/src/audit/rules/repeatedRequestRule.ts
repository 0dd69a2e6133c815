import { keyOf } from '../../stubs/createRequestLog.ts'
import { describeRequest } from '../report/describe.ts'
import { chainBefore, startOfChain } from '../trace/chains.ts'
import { isLoneSuccess, isWrite } from '../trace/requests.ts'
import type { LoggedRequest } from '../trace/Trace.ts'
import type { Evidence, Rule } from './Rule.ts'

/** One input alone, with nothing going wrong, makes the same request twice. */
export const repeatedRequestRule: Rule = {
  check(trace, { causesAt }) {
    if (!isLoneSuccess(trace)) return []
    const { requests } = trace

    return requests.flatMap((request, index): Evidence[] => {
      const { epic } = request.cause
      const isSame = (it: LoggedRequest): boolean => keyOf(it) === keyOf(request)
      // A poll repeats on purpose: each of its requests starts a new chain, or follows the one before.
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

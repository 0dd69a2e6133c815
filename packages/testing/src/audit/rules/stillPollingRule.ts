import { describeRequest } from '../report/describe.ts'
import { loopsIn } from '../trace/loops.ts'
import { besideBaseline } from './besideBaseline.ts'
import type { Rule } from './Rule.ts'

/** An input that should stop a poll comes before the poll has begun, as during a debounce, and so does not. */
export const stillPollingRule: Rule = {
  *check(trace, context) {
    const hurried = yield* besideBaseline(trace, context)
    if (!hurried) return []
    const { baseline, first, ifSoon } = hurried
    const stillPolled = loopsIn(baseline).map(({ request }) => request?.route)
    const request = loopsIn(trace).find(
      ({ cause, request: poll }) =>
        cause.input === first.index &&
        baseline.requests.some(({ route }) => route === poll?.route) &&
        !stillPolled.includes(poll?.route),
    )?.request
    if (!request) return []

    return [
      {
        kind: 'stillPolling',
        trace,
        epic: request.cause.epic,
        request,
        causes: context.causesAt('still polling', request),
        explain: (code) => ({
          headline: `${ifSoon}, ${describeRequest(request)} goes on being polled. It stops if there is more time between them.`,
          runs: [{ trace, involved: [] }],
          cure: 'put the wait inside the takeUntil, so that a stop ends that too.',
          test: `${code.run('run', trace)}\nexpect(${code.usesOf('run', request)}.length).toBeLessThan(2)`,
        }),
      },
    ]
  },
}

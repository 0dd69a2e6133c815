import { formatMs } from '../../text/formatMs.ts'
import { describeRequest } from '../report/describe.ts'
import { isWrite } from '../trace/requests.ts'
import { besideBaseline } from './besideBaseline.ts'
import type { Rule } from './Rule.ts'

/** An input that leads to no write of its own puts off another's, by restarting its debounce. */
export const postponedWriteRule: Rule = {
  *check(trace, context) {
    const hurried = yield* besideBaseline(trace, context)
    if (!hurried) return []
    const { baseline, first, second, counterpartOf, ifSoon } = hurried
    const onTime = baseline.requests.find((it) => isWrite(it) && it.cause.input === first.index)
    const request = onTime && counterpartOf(onTime)
    if (!request || onTime.follows || onTime.startedAt <= second.at) return []
    const byMs = request.startedAt - onTime.startedAt
    const hasOwnRequest = baseline.requests.some(({ cause }) => cause.input === second.index)
    if (hasOwnRequest || byMs !== second.at - first.at) return []

    return [
      {
        kind: 'postponedWrite',
        trace,
        epic: request.cause.epic,
        request,
        causes: context.causesAt('postponed', request),
        explain: (code) => ({
          headline: `${ifSoon}, it puts ${describeRequest(request)} off by ${formatMs(byMs)}, though it sends nothing itself. A stream of them would hold that back for good.`,
          cure: 'filter out what has not changed before the debounce, and not after it.',
          test: [
            code.run('spaced', baseline),
            code.run('hurried', trace),
            `expect(${code.usesOf('hurried', request)}[0].startedAt).toBe(${code.usesOf('spaced', request)}[0].startedAt)`,
          ].join('\n'),
        }),
      },
    ]
  },
}

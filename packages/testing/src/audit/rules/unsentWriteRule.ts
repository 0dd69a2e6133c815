import { describeInput, describeRequest } from '../report/describe.ts'
import { isWrite, targetOf } from '../trace/requests.ts'
import { changesIn, isSameAt, stateBefore } from '../trace/states.ts'
import { typeOf, type LoggedRequest, type Trace } from '../trace/Trace.ts'
import { besideBaseline, type Hurried } from './besideBaseline.ts'
import type { Rule } from './Rule.ts'

/** The same inputs, closer together, leave a write unsent. */
export const unsentWriteRule: Rule = {
  *check(trace, context) {
    const hurried = yield* besideBaseline(trace, context)
    const request = hurried?.baseline.requests.find((it) => isUnsent(it, trace, hurried))
    if (!hurried || !request || isUndone(trace, hurried)) return []
    const { baseline, first, ifSoon } = hurried

    return [
      {
        kind: 'unsentWrite',
        trace,
        epic: request.cause.epic,
        request,
        // One epic may save for many others, and any of those may be the one that drops a write.
        causes: context.causesAt(`unsent ${typeOf(first.action)}`, request),
        partOf: context.causesAt('drops', request),
        id: `${describeInput(first)}:${request.route}`,
        explain: (code) => ({
          headline: `${ifSoon}, ${describeRequest(request)} is never sent. It is if there is more time between them.`,
          runs: [{ trace, involved: [] }],
          test: [
            code.run('spaced', baseline),
            code.run('hurried', trace),
            `expect(${code.usesOf('hurried', request)}).toHaveLength(${code.usesOf('spaced', request)}.length)`,
          ].join('\n'),
        }),
      },
    ]
  },
}

/** A debounce may skip a write, and a batch may hold it, as long as a later one goes to the same place. */
function isUnsent(write: LoggedRequest, trace: Trace, hurried: Hurried): boolean {
  const { baseline, first, second, counterpartOf } = hurried
  if (!isWrite(write) || write.cause.input !== first.index || counterpartOf(write)) return false
  const later = [
    ...baseline.requests.filter(({ startedIn }) => startedIn > write.startedIn),
    ...trace.requests.filter(({ startedAt }) => startedAt >= second.at),
  ]
  return later.every((it) => targetOf(it) !== targetOf(write))
}

/** As by Undo or Cancel: the second input has put back all that the first did. */
function isUndone(trace: Trace, { first, second }: Hurried): boolean {
  const done = changesIn(trace, first.turn, second.turn - 1)
  const before = stateBefore(trace, first.turn)
  return done.length > 0 && done.every((path) => isSameAt(path, before, trace.run.state))
}

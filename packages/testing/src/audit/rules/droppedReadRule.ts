import { partsOf, valueAt } from '@epickit/probe/values/paths.ts'
import { keyOf } from '../../stubs/createRequestLog.ts'
import { describePath, describeRequest } from '../report/describe.ts'
import { isHandled, isLoneSuccess, isWrite } from '../trace/requests.ts'
import { byValue, changesIn, isSameAt, stateBefore } from '../trace/states.ts'
import type { Trace } from '../trace/Trace.ts'
import { besideBaseline, type Hurried } from './besideBaseline.ts'
import type { Context, Evidence, Rule } from './Rule.ts'

/** A read is dropped, and never made again. */
export const droppedReadRule: Rule = {
  *check(trace, context) {
    const hurried = yield* besideBaseline(trace, context)
    return hurried ? leavingOldData(trace, hurried, context) : cancelledAsSent(trace, context)
  },
}

/** One input alone, with nothing going wrong, makes a request and drops it at once. */
function cancelledAsSent(trace: Trace, { causesAt }: Context): Evidence[] {
  if (!isLoneSuccess(trace)) return []
  const { requests } = trace

  return requests
    .filter(({ outcome, startedIn, endedIn }) => outcome === 'cancelled' && endedIn === startedIn)
    .filter((request) => !requests.some((it) => it !== request && keyOf(it) === keyOf(request)))
    .map((request) => ({
      kind: 'droppedRead',
      trace,
      epic: request.cause.epic,
      request,
      // The same pipe may also drop a write, which is another bug, so only the route counts.
      causes: causesAt('drops', request).slice(0, 1),
      explain: (code) => ({
        headline: `${describeRequest(request, requests)} is cancelled in the instant that it is sent, and never made again.`,
        cure: 'use mergeMap or concatMap for requests that are all needed. switchMap keeps only the last.',
        test: `${code.run('run', trace)}\n${code.noneCancelled('run', request)}`,
      }),
    }))
}

/** The state has moved on as the first input asked, and still holds the data from before it. */
function leavingOldData(
  trace: Trace,
  hurried: Hurried,
  { isIgnored, flags, causesAt }: Context,
): Evidence[] {
  const { baseline, first, counterpartOf, ifSoon } = hurried
  const request = trace.requests.find(
    (it) => it.cause.input === first.index && it.outcome !== 'pending' && !isHandled(trace, it),
  )
  const answered = request && counterpartOf(request)
  if (!request || isWrite(request) || answered?.outcome !== 'answered') return []
  if (trace.requests.some((it) => it.route === request.route && it.startedIn > request.startedIn))
    return []

  const [before, state, wanted] = [
    stateBefore(trace, first.turn),
    trace.run.state,
    baseline.run.state,
  ]
  const hasMovedOn = changesIn(trace, first.turn).some(
    (path) => !isSameAt(path, before, state) && isSameAt(path, wanted, state),
  )
  const old = byValue(changesIn(baseline, answered.endedIn!)).find(
    ({ place }) =>
      partsOf(valueAt(state, place)).size > 0 &&
      isSameAt(place, before, state) &&
      !isSameAt(place, wanted, state) &&
      !isIgnored(place),
  )
  if (!old || !hasMovedOn || flags.onIn(state).length > 0) return []

  const explain: Evidence['explain'] = (code) => ({
    headline: `${ifSoon}, ${describeRequest(request)} is dropped and never made again, so ${describePath(old.place)} keeps its old data.`,
    paths: [describePath(old.place)],
    cure: 'let the request go on, or make it again.',
    test: [
      code.run('spaced', baseline),
      code.run('hurried', trace),
      `expect(hurried.state${code.accessor(state, old.place)}).toEqual(spaced.state${code.accessor(state, old.place)})`,
    ].join('\n'),
  })
  const causes = causesAt('drops', request)
  return [{ kind: 'droppedRead', trace, epic: request.cause.epic, request, causes, explain }]
}

import { areEqual } from '@epickit/probe/values/differences.ts'
import { isObject } from '@epickit/probe/values/kinds.ts'
import { valueAt } from '@epickit/probe/values/paths.ts'
import type { Search } from '../../explore/Search.ts'
import { natureOf } from '../../stubs/natureOf.ts'
import { describeInput, describeRequest } from '../report/describe.ts'
import { mapReplies, type AuditSchedule } from '../trace/AuditSchedule.ts'
import { isComplete } from '../trace/chains.ts'
import { haveCommon, leavesOf, objectsIn } from '../trace/leavesOf.ts'
import { answerOf, isHandled, targetOf } from '../trace/requests.ts'
import { byValue, changesIn, isSameAt, pathsBetween, stateBefore } from '../trace/states.ts'
import { inputAt, last, type Input, type LoggedRequest, type Trace } from '../trace/Trace.ts'
import type { Context, Evidence, Rule } from './Rule.ts'

/** A request that an epic has stopped waiting for, and what came meanwhile. */
interface Drop {
  trace: Trace
  request: LoggedRequest
  input?: Input
  /** The same epic's request for a newer input. */
  next?: LoggedRequest
  /** Whether the epic had turned to a newer input, as switchMap does, even if only to wait. */
  isSuperseded: boolean
}

const GUESSES = {
  mayRead: 'the request may only read. `isWrite` in its answer, or in `respond`, settles that.',
  replaced:
    'it is still made, and a newer value for the same place follows it, as in an autosave. If that is meant, `ignore` this id.',
  cached:
    'it is still made, and may only put a reply in a cache. `isWrite` in `respond` settles that.',
}

/** A write whose reply reaches nobody, since the epic has turned to something else. */
export const lostWriteRule: Rule = {
  *check(trace, context) {
    const found: Evidence[] = []
    for (const request of isComplete(trace) ? trace.requests : []) {
      const { isWrite, isSure } = natureOf(request)
      // A request that is named like a read may still write, but it takes a baseline to show that.
      const mayWrite = isWrite || (!isSure && trace.schedule.baseline)
      if (!mayWrite || request.outcome === 'pending' || isHandled(trace, request)) continue
      const drop = yield* findDrop(trace, request, context)
      const nature = drop && (isSure ? 'write' : yield* natureByItsReply(drop, context))
      if (!drop || nature === 'read') continue

      const guess = nature === 'unsure' ? GUESSES.mayRead : reasonToLetGo(drop)
      found.push({
        kind: drop.isSuperseded && !guess ? 'lostWrite' : 'droppedWrite',
        trace,
        epic: request.cause.epic,
        request,
        guess,
        symptom: nature === 'unsure' ? 'mayRead' : undefined,
        loweredFrom: 'lostWrite',
        causes: context.causesAt('drops', request),
        explain: explainDrop(drop),
      })
    }
    return found
  },
}

function* findDrop(
  trace: Trace,
  request: LoggedRequest,
  context: Context,
): Search<Drop | undefined> {
  const { cause, startedIn, endedIn = 0, outcome } = request
  const isMeanwhile = (turn: number): boolean =>
    outcome === 'cancelled' ? turn === endedIn : turn > startedIn && turn < endedIn
  const isForNewerInput = (it: Pick<LoggedRequest, 'cause'>): boolean =>
    it.cause.epic === cause.epic && it.cause.input !== cause.input

  const input = trace.inputs.find(({ turn, index }) => isMeanwhile(turn) && index !== cause.input)
  const next = trace.requests.find((it) => isForNewerInput(it) && isMeanwhile(it.startedIn))
  const isSuperseded =
    !!next || trace.timers.some((it) => isForNewerInput(it) && isMeanwhile(it.setIn))
  if (!isSuperseded && (!input || isCalledOff(trace, request, input))) return undefined

  // A retry loses nothing, and nor does the same DELETE or PUT twice. The same POST twice is two writes.
  const later = trace.requests.filter(
    (it) => it.route === request.route && it.startedIn > startedIn,
  )
  if (later.length > 0 && !(input && request.http?.method === 'POST')) {
    const { steadyQuestion, learnAbout } = context.noise
    yield* learnAbout(trace, [request])
    if (later.some((it) => areEqual(steadyQuestion(it), steadyQuestion(request)))) return undefined
  }
  if (outcome !== 'cancelled' && !(yield* wasAwaited(trace, request, context))) return undefined
  return { trace, request, input, next, isSuperseded }
}

/** As by a Cancel button: the input that ended the request has also undone something that its start did. */
function isCalledOff(trace: Trace, request: LoggedRequest, { turn }: Input): boolean {
  const from = inputAt(trace, request.cause.input)?.turn ?? request.startedIn
  const [before, after] = [stateBefore(trace, turn), stateBefore(trace, turn + 1)]
  return changesIn(trace, from, turn - 1).some((path) => !isSameAt(path, before, after))
}

/**
 * Tells a promise that switchMap has left behind from one whose reply the epic never uses. The epic
 * was waiting if it handles an immediate reply, and has let go if it would now miss even a failure.
 */
function* wasAwaited(
  trace: Trace,
  request: LoggedRequest,
  { run, pair }: Context,
): Search<boolean> {
  function* isHandledIn(schedule: AuditSchedule): Search<boolean> {
    const other = yield* run(schedule)
    const counterpart = (yield* pair(trace, other)).counterpartOf(request)
    return !!counterpart && isHandled(other, counterpart)
  }
  if (!(yield* isHandledIn(mapReplies(trace.schedule, ({ fails }) => ({ afterMs: 0, fails })))))
    return false
  if (request.outcome === 'failed') return true
  return !(yield* isHandledIn(mapReplies(trace.schedule, (reply) => ({ ...reply, fails: true }))))
}

/** A POST or a stub may read or write. A read is made for the data in its reply, and a write for its effect. */
function* natureByItsReply(
  { trace, request }: Drop,
  context: Context,
): Search<'read' | 'write' | 'unsure'> {
  const seemsWrite = natureOf(request).isWrite
  const { schedule } = trace
  const baseline = yield* context.run(
    schedule.baseline ?? mapReplies(schedule, () => ({ afterMs: 0 })),
  )
  const { counterpartOf, hasSameInputs } = yield* context.pair(trace, baseline)
  const answered = counterpartOf(request)
  if (answered?.outcome !== 'answered') return seemsWrite ? 'write' : 'read'
  const answer = answerOf(answered)

  const isStored = storesItsAnswer(baseline, answered)
  // A write is answered with the thing that it was sent, and a search with a list.
  if (seemsWrite) return isStored && [...objectsIn(answer)].some(Array.isArray) ? 'unsure' : 'write'
  const isEcho = haveCommon(leavesOf(answered.args.filter(isObject)), leavesOf(answer))
  const hasEffect = isStored ? isEcho : changesIn(baseline, answered.endedIn!).length > 0
  if (!hasEffect || !hasSameInputs || !(yield* endsOtherwise(trace, baseline, context)))
    return request.http ? 'unsure' : 'read'
  // A boolean cannot be traced into the state, so this may be a read whose answer is stored after all.
  return isStored || typeof answer === 'boolean' ? 'unsure' : 'write'
}

/** Whether the two runs end in different states, apart from noise. */
function* endsOtherwise(
  trace: Trace,
  baseline: Trace,
  { isIgnored, isConfirming, noise }: Context,
): Search<boolean> {
  const paths = pathsBetween(baseline.run.state, trace.run.state).filter((it) => !isIgnored(it))
  if (paths.length > 0 && isConfirming) yield* noise.learnFrom(trace)
  return paths.some((path) => !noise.inState.covers(path))
}

/** Whether the state took something from the reply that the request itself had not said. */
function storesItsAnswer(trace: Trace, request: LoggedRequest): boolean {
  const answer = answerOf(request)
  const [asked, leaves] = [leavesOf(request.args), leavesOf(answer)]
  const news = new Set([...leaves].filter((leaf) => !asked.has(leaf)))
  const after = stateBefore(trace, request.endedIn! + 1)
  return byValue(changesIn(trace, request.endedIn!))
    .map(({ place }) => valueAt(after, place))
    .some(
      (value) => (leaves.size > 0 && areEqual(value, answer)) || haveCommon(leavesOf(value), news),
    )
}

/** The guess, if any, by which the app may not need this reply. A write that is not aborted is still made. */
function reasonToLetGo({ request, next }: Drop): string | undefined {
  const { outcome, http, name, follows, args, isWrite } = request
  if (outcome === 'cancelled') return undefined
  const isSetByKey = http
    ? http.method === 'PUT'
    : targetOf(request) !== name && isWrite === undefined
  if (!isSetByKey) return undefined
  if (next && targetOf(next) === targetOf(request)) return GUESSES.replaced
  const stored = [...leavesOf(args.slice(1))]
  const replied = follows ? [...leavesOf(answerOf(follows))] : []
  // It may be stored as JSON.
  const holdsReply = stored.some((text) => replied.some((leaf) => text.includes(leaf)))
  return holdsReply ? GUESSES.cached : undefined
}

function explainDrop({
  trace,
  request,
  next,
  input = last(trace.inputs),
}: Drop): Evidence['explain'] {
  return (code) => {
    const involved = next ? [next, request] : [request]
    const lost = describeRequest(request, involved)
    const why = next ? `${describeRequest(next, involved)} began` : `of ${describeInput(input!)}`
    const isCancelled = request.outcome === 'cancelled'
    const check =
      isCancelled && (request.http ?? request.call)
        ? code.noneCancelled('run', request)
        : `expect(run.actions.length).toBeGreaterThan(${trace.actions.length})`
    return {
      headline: isCancelled
        ? `${lost} was cancelled because ${why}. The server may or may not have made the change, and the app never finds out.`
        : `The reply to ${lost} reaches nobody because ${why}. The server makes the change, and the app never finds out.`,
      runs: [{ trace, involved }],
      cure: 'let a write run to its end: take away the switchMap or the takeUntil that drops it, and queue the writes if their order matters. If this request only reads, say `isWrite: false` in its answer.',
      test: `${code.run('run', trace)}\n${check}`,
    }
  }
}

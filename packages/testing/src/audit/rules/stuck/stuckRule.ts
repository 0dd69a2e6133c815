import { formatPath } from '@epickit/probe/values/paths.ts'
import type { Cause } from '../../../clock/createClock.ts'
import type { Search } from '../../../explore/Search.ts'
import type { TracedAction } from '../../../run/RunTrace.ts'
import type { Flag } from '../../guesses/namedFlags.ts'
import { STANDING_TIMER_MS } from '../../guesses/thresholds.ts'
import { withoutFailures } from '../../trace/AuditSchedule.ts'
import { isComplete } from '../../trace/chains.ts'
import { failuresIn, failureThatEndedAnEpic, isHandled, isWrite } from '../../trace/requests.ts'
import { changesIn, inAnyItem } from '../../trace/states.ts'
import { last, typeOf, type LoggedRequest, type Trace } from '../../trace/Trace.ts'
import { explainStuck, type Stuck } from './explainStuck.ts'
import type { Context, Evidence, Rule } from '../Rule.ts'
import { withoutData } from './withoutData.ts'

const GUESS =
  'the value may be data that is rightly kept, such as a draft, `unsaved: true` or `isLoaded: false`. `isBusy` says what is a flag.'

/** Nothing is under way, and the state still says that it is loading. */
export const stuckRule: Rule = {
  *check(trace, context) {
    // The flags that one action turned on are one bug.
    const byOnset = new Map<TracedAction | undefined, Flag[]>()
    for (const flag of isComplete(trace) ? context.flags.onIn(trace.run.state) : []) {
      const onset = last(
        trace.actions.filter(({ before }) => !context.flags.isStillOn(before, flag)),
      )
      if (!byOnset.has(onset)) byOnset.set(onset, [])
      byOnset.get(onset)!.push(flag)
    }

    const found: Evidence[] = []
    for (const [onset, all] of byOnset) {
      const flags = yield* stuckAmong(all, onset, trace, context)
      if (flags.length > 0)
        found.push(toEvidence({ trace, flags, onset, ...fateOf(trace, onset) }, context))
    }
    return found
  },
}

/** `onset` is the action that turned these flags on. There is none if they were on from the start. */
function* stuckAmong(
  all: Flag[],
  onset: TracedAction | undefined,
  trace: Trace,
  context: Context,
): Search<Flag[]> {
  const { isStillOn, hasIsBusy } = context.flags
  const failures = failuresIn(trace)
  // A flag that is on from the start may be waiting for an action that this schedule lacks.
  if (!onset && failures.length === 0) return []
  const work = workFor(onset, trace)
  // Work that is under way may yet turn the flag off, unless a request has failed and the work is another epic's.
  const isOwnWork = ({ epic }: Cause): boolean => failures.some(({ cause }) => cause.epic === epic)
  if (work.length > 0 && (failures.length === 0 || work.some(isOwnWork))) return []

  const hasRequest = trace.requests.some(({ cause }) => cause.input === onset?.input)
  let flags = all.filter(
    ({ isAmbiguous, learnt }) =>
      !isAmbiguous || hasRequest || (!!learnt && learnt.onBy === onset?.action.type),
  )
  if (!hasIsBusy) flags = withoutData(flags, onset, trace)
  flags = flags.filter(
    (flag) =>
      !context.visitor?.wouldTurnOff(trace, onset?.input ?? -1, (it) => isStillOn(it, flag)),
  )

  // With work under way, or a flag that was on from the start, the failure is to blame only if a success turns it off.
  if (flags.length > 0 && (work.length > 0 || (!onset && context.isConfirming))) {
    const success = yield* context.run(withoutFailures(trace.schedule))
    const goesOn = workFor(onset, success).map(({ epic }) => epic)
    if (work.some(({ epic }) => !goesOn.includes(epic))) return []
    flags = flags.filter((flag) => !isStillOn(success.run.state, flag))
  }
  if (flags.length > 0 && context.isConfirming && trace.pendingTimers.length > 0) {
    const longer = yield* context.run(trace.schedule, {
      untilMs: trace.run.endedAt + STANDING_TIMER_MS,
    })
    const later = longer.actions.slice(trace.actions.length)
    flags = flags.filter((flag) => later.every(({ after }) => isStillOn(after, flag)))
  }
  return flags
}

/** What is under way for the input that turned the flag on, or in an epic that heard it. An older ticker does not count. */
function workFor(
  onset: TracedAction | undefined,
  { heard, requests, pendingTimers, calls }: Trace,
): Cause[] {
  const sinceMs = onset?.at ?? 0
  const epics = heard.filter(({ turn }) => turn === onset?.turn).map(({ cause }) => cause.epic)
  return [
    ...requests.filter(({ outcome }) => outcome === 'pending'),
    ...pendingTimers.filter(
      ({ setAt, dueAt, delayMs }) => setAt >= sinceMs || dueAt === setAt + delayMs,
    ),
    ...calls.filter(({ call }) => call.outcome === 'pending' && call.startedAt >= sinceMs),
  ]
    .map(({ cause }) => cause)
    .filter(({ input, epic }) => !onset || input === onset.input || epics.includes(epic))
}

/** What became of the request that the flag was on for. */
function fateOf(trace: Trace, onset: TracedAction | undefined): Pick<Stuck, 'fate' | 'request'> {
  const since = trace.requests.filter(({ endedIn = 0 }) => endedIn >= (onset?.turn ?? 0)).reverse()
  const own = since.filter(({ cause }) => cause.input === onset?.input)
  const ending = failureThatEndedAnEpic(trace)
  if (ending && onset && own.length === 0) return { fate: 'ended', request: ending }
  // A request that was out as the flag went on may be the one that it is for. A later one is not.
  const shared = since.filter(({ startedIn }) => !onset || startedIn < onset.turn)
  for (const fate of ['failed', 'cancelled', 'answered'] as const) {
    const request = (own.length > 0 ? own : shared).find(({ outcome }) => outcome === fate)
    if (request) return { fate, request }
  }
  return { fate: 'unsent' }
}

function toEvidence(stuck: Stuck, { causeIn, causesAt }: Context): Evidence {
  const { trace, flags, onset, fate, request } = stuck
  const epic =
    request?.cause.epic ?? trace.heard.find(({ turn }) => turn === onset?.turn)?.cause.epic
  // One flag for each row is one bug.
  const place = formatPath(inAnyItem(flags[0]!.path))
  const isOwn = request && (fate === 'ended' || !onset || request.cause.input === onset.input)
  // `lostWriteRule` also uses the symptom 'drops', and `epicEndedRule` 'ended', so their evidence merges with this.
  const isDropped = request && fate !== 'failed' && !isHandled(trace, request)
  const symptom = isDropped ? 'drops' : `stuck when ${fate}`
  const mayBeKept = flags.every((flag) => mayBeData(flag, trace, request))

  return {
    kind: mayBeKept ? 'leftOn' : 'stuck',
    guess: mayBeKept ? GUESS : undefined,
    loweredFrom: 'stuck',
    variant: fate,
    trace,
    epic,
    request,
    causes: [
      causeIn(`stuck ${place}`, epic, request?.route),
      ...(isOwn
        ? causesAt(fate === 'ended' ? fate : symptom, request)
        : [`stuck ${place} by ${typeOf(onset?.action)}`]),
    ],
    explain: (code) => explainStuck(stuck, code),
  }
}

/** An app that has told of a write's failure may be keeping a mark such as `unsaved: true` on purpose. */
function mayBeData(
  { value, isNamed, learnt }: Flag,
  trace: Trace,
  request?: LoggedRequest,
): boolean {
  if (isNamed) return false
  if (learnt?.mayBeData) return true
  const hasWriteFailed = request?.outcome === 'failed' && isWrite(request)
  return value === true && hasWriteFailed && changesIn(trace, request.endedIn!).length > 0
}

import { formatPath, type Path } from '@epickit/probe/values/paths.ts'
import type { Search } from '../../../explore/Search.ts'
import { describeInput } from '../../report/describe.ts'
import { mapReplies } from '../../trace/AuditSchedule.ts'
import { isComplete } from '../../trace/chains.ts'
import { PathSet } from '../../trace/PathSet.ts'
import { hasReply } from '../../trace/requests.ts'
import { pathsBetween } from '../../trace/states.ts'
import type { Trace } from '../../trace/Trace.ts'
import type { Context, Evidence, Rule } from '../Rule.ts'
import { severityOf } from '../severity.ts'
import { explainRace } from './explainRace.ts'
import { findRaces, toRace, type Overtaking, type Race } from './findRaces.ts'
import { judgeRace, type Verdict } from './judgeRace.ts'

/** Two runs differ only in their replies' timing, and a value of the state ends up different. */
export const raceRule: Rule = {
  *check(trace, context) {
    if (!isComplete(trace) || !hasOverlap(trace)) return []
    const { schedule } = trace
    const even = yield* context.run(
      mapReplies(schedule, (it) => ({ ...it, afterMs: schedule.evenMs })),
    )
    if (!isComplete(even)) return []

    const stuck = flagsOnInOnlyOne(trace, even, context)
    let paths = pathsBetween(even.run.state, trace.run.state).filter(
      (path) =>
        !context.isIgnored(path) && !context.noise.inState.covers(path) && !stuck.covers(path),
    )
    if (paths.length > 0 && context.isConfirming)
      paths = yield* withoutNoise(paths, [trace, even], context)
    if (paths.length === 0) return []

    // Each late reply is told once, with the values that have the worst verdict.
    const worst = new Map<Overtaking, { verdict: Verdict; races: Race[] }>()
    for (const race of findRaces(trace, even, paths, yield* context.pair(trace, even), context)) {
      const verdict = yield* judgeRace(race, context)
      const known = worst.get(race.overtaking)
      if (!verdict) continue
      if (known?.verdict.kind === verdict.kind) known.races.push(race)
      else if (!known || severityOf(verdict) > severityOf(known.verdict))
        worst.set(race.overtaking, { verdict, races: [race] })
    }
    return [...worst].map(([overtaking, { verdict, races }]) =>
      toEvidence(
        toRace(
          overtaking,
          races.flatMap(({ values }) => values),
        ),
        verdict,
        context,
      ),
    )
  },
}

/** Whether an input or a reply came while some request was out. If none did, there can be no race. */
function hasOverlap({ requests, inputs }: Trace): boolean {
  const replies = requests.filter(hasReply)
  const turns = [...inputs.map(({ turn }) => turn), ...replies.map(({ endedIn }) => endedIn!)]
  return replies.some(({ startedIn, endedIn }) =>
    turns.some((turn) => turn > startedIn && turn < endedIn!),
  )
}

/** A flag that is left on in only one run is no race: `stuckRule` reports it. */
function flagsOnInOnlyOne(a: Trace, b: Trace, { flags }: Context): PathSet {
  const onlyIn = (one: Trace, other: Trace): Path[] =>
    flags
      .onIn(one.run.state)
      .filter(
        (flag) => !flag.isAmbiguous || (flag.learnt && (flag.isNamed || !flag.learnt.mayBeData)),
      )
      .filter((flag) => !flags.isStillOn(other.run.state, flag))
      .map(({ path }) => path)
  return new PathSet([...onlyIn(a, b), ...onlyIn(b, a)])
}

function* withoutNoise(paths: Path[], traces: Trace[], context: Context): Search<Path[]> {
  let steady = paths
  for (const trace of traces) {
    const { inState, isRepeatable } = yield* context.noise.learnFrom(trace)
    const noisy = steady.find((path) => inState.covers(path))
    if (noisy && !isRepeatable)
      context.cannotJudge(
        `Whether replies race over ${formatPath(noisy) || 'the state'} was not judged: the epics do other things at another date, or with other random numbers. Give them those through \`dependencies\`, and fix them there.`,
      )
    steady = steady.filter((path) => !inState.covers(path))
  }
  return steady
}

function toEvidence(race: Race, verdict: Verdict, { causeIn, causesAt }: Context): Evidence {
  const { overtaking, values, rival, input, isSuperseded } = race
  const { late, reply } = overtaking
  const rivals = rival && [reply, rival].map((it) => causeIn(it.route, it.cause.epic)).sort()
  const ofReply = causesAt(isSuperseded ? 'superseded' : 'overtaken', reply)
  // Two requests that race are one bug, whichever of them is late.
  if (rivals && !isSuperseded) ofReply.push(`rivals ${rivals.join()}`)
  // So is a reply that overwrites an input's value, whether or not the input has yet led to a request.
  if (input) {
    const symptom = `${describeInput(input)} loses ${formatPath(values[0]!.place)}`
    ofReply.push(causesAt(symptom, reply)[0])
  }
  // Any number of requests may end in one list of toasts, which is one thing to accept.
  const ofValues = values.map(({ place }) => `${verdict.kind} ${formatPath(place)}`)

  return {
    ...verdict,
    trace: late,
    epic: reply.cause.epic,
    request: reply,
    causes: verdict.isOfValue ? ofValues : ofReply,
    partOf: ofReply,
    mayShiftBlame: true,
    loweredFrom: 'race',
    variant: isSuperseded ? undefined : 'overtaken',
    explain: (code) => explainRace(race, verdict, code),
  }
}

import { areEqual } from '@epickit/probe/values/differences.ts'
import type { Step } from '../../explore/schedules.ts'
import type { Search } from '../../explore/Search.ts'
import type { Reply } from '../../stubs/createRequestLog.ts'
import { USUAL_FAILURES } from '../guesses/usualFailures.ts'
import {
  FAILING,
  LATE_MS,
  PROMPT,
  stepOf,
  withNth,
  type AuditSchedule,
} from '../trace/AuditSchedule.ts'
import { failuresIn, failureThatEndedAnEpic } from '../trace/requests.ts'
import { typesIn, type Trace } from '../trace/Trace.ts'
import {
  inputIndexOf,
  restingGapMs,
  scheduleOf,
  toProfile,
  type Opening,
  type Profile,
} from './Profile.ts'
import type { Sweep } from './Sweep.ts'

/** Runs an action and repeats it, to learn what it does and which flags it has. */
export function* learnProfile(sweep: Sweep, opening: Opening): Search<Profile | undefined> {
  const { options, blindSpots } = sweep
  const { choice } = opening
  const input = inputIndexOf(opening, options.plan.input.length)
  const alone = yield* sweep.run(scheduleOf(opening))
  const profile = toProfile(opening, alone, input)
  if (!profile) return undefined
  if (profile.hasMore) blindSpots.tooManyRequests.add(choice)

  const again = repeatOf(profile)
  const thrice = scheduleOf(profile, [PROMPT], ...again, ...again)
  const repeated = yield* sweep.run(thrice, again.length === 0)
  const untilMs =
    (again.length > 0 && repeated.inputs.find(({ index }) => index > input)?.at) || Infinity
  if (!didTheSame(alone, repeated, untilMs)) blindSpots.onSharedState(choice, alone, repeated)
  const flags = [sweep.flags.seenIn(alone, input), sweep.flags.seenIn(repeated, input + 1)].flat()

  const [first] = profile.requests
  let failed =
    flags.length > 0 && first ? yield* sweep.run(failingAt(profile, first.nth)) : undefined
  // A retry would hide what a failure leaves behind.
  if (
    failed?.requests.some(({ cause, outcome }) => cause.input === input && outcome === 'answered')
  )
    failed = yield* sweep.run(scheduleOf(profile, [FAILING]))
  sweep.flags.learn(
    flags,
    failed && !failed.failure && failuresIn(failed).length > 0 ? failed.run.state : undefined,
  )
  yield* sweep.judge(scheduleOf(profile))
  yield* sweep.judge(thrice)
  return profile
}

/** Also fails each of the action's requests in each way, and lets each come last. */
export function* tryAlone(sweep: Sweep, opening: Opening): Search<Profile | undefined> {
  const profile = yield* learnProfile(sweep, opening)
  if (!profile) return undefined
  const input = inputIndexOf(opening, sweep.options.plan.input.length)

  for (const { nth, atMs, isHttp } of profile.requests) {
    const once = yield* sweep.judge(failingAt(profile, nth))
    if (once.failure?.kind === 'error') continue
    const gapMs = restingGapMs(toProfile(opening, once, input) ?? profile)
    const failure = failuresIn(once)[0]
    if (!failure) continue
    if (failureThatEndedAnEpic(once)) profile.fatalNth ??= nth
    for (const again of repeatOf(profile, gapMs))
      yield* sweep.judge(scheduleOf(profile, withNth(nth, FAILING), again))
    // What follows a failure, such as a retry, may fail too.
    if (once.requests.some(({ startedIn }) => startedIn >= failure.endedIn!))
      yield* sweep.judge(scheduleOf(profile, [...Array<Reply>(nth).fill(PROMPT), FAILING]))
    if (isHttp) yield* failInEachWay(sweep, profile, nth, gapMs)
    if (profile.requests.length > 1)
      yield* sweep.judge(
        scheduleOf(profile, withNth(nth, { afterMs: profile.restMs - atMs + LATE_MS })),
      )
  }
  return profile
}

/** The action, with the connection of its `nth` request dropped. */
export function failingAt(profile: Profile, nth: number): AuditSchedule {
  return scheduleOf(profile, withNth(nth, FAILING))
}

/** The action once more, if it can be repeated. */
function repeatOf(profile: Profile, gapMs = restingGapMs(profile)): Step[] {
  return profile.choice === undefined || profile.isOnce ? [] : [stepOf(profile.choice, gapMs)]
}

/** Fails a request with each of the usual errors. If one run shows that the app treats them all alike, that is enough. */
function* failInEachWay(sweep: Sweep, profile: Profile, nth: number, gapMs: number): Search<void> {
  const ways = USUAL_FAILURES.map((failure) => withNth(nth, { ...FAILING, failure }))
  const { choice } = profile
  if (choice !== undefined && !profile.isOnce) {
    const all = yield* sweep.run(
      scheduleOf(
        profile,
        ways[0],
        ...ways.slice(1).map((replies) => stepOf(choice, gapMs, replies)),
      ),
    )
    if (isSameEachTime(sweep, all, ways.length)) return
  }
  for (const replies of ways) yield* sweep.judge(scheduleOf(profile, replies))
}

/** Whether each of the failures came, led to the same actions, and left no flag on. */
function isSameEachTime(sweep: Sweep, trace: Trace, count: number): boolean {
  const failures = trace.requests.filter(({ failure }) => failure)
  const typesAfter = failures.map(({ endedIn }) => typesIn(trace, endedIn))
  return (
    !trace.failure &&
    failures.length === count &&
    typesAfter.every((types) => areEqual(types, typesAfter[0])) &&
    sweep.flags.onIn(trace.run.state).length === 0
  )
}

/** Whether two runs had the same types of action, and asked the same routes, before `untilMs`. Values may rightly differ, as new ids do. */
function didTheSame(a: Trace, b: Trace, untilMs: number): boolean {
  // If both fail in one instant, as by a stack overflow, it does not matter how far each had got.
  const failedAt = a.failure && a.failure.at === b.failure?.at ? a.failure.at : Infinity
  const cutMs = Math.min(untilMs, failedAt, a.run.endedAt, b.run.endedAt)
  const historyOf = ({ run, requests }: Trace): unknown[] => [
    run.actions.filter(({ at }) => at < cutMs).map(({ action }) => action.type),
    requests.filter(({ startedAt }) => startedAt < cutMs).map(({ route }) => route),
  ]
  return areEqual(historyOf(a), historyOf(b))
}

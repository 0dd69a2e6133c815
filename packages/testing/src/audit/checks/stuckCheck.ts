import type { Cause } from '../../clock/createClock.ts'
import { formatPath } from '@epickit/probe/values/paths.ts'
import { toText } from '@epickit/probe/values/toSource.ts'
import type { Trial } from '../../explore/runSchedule.ts'
import type { Exchange } from '../../stubs/createExchanges.ts'
import { withoutFailures, type Check, type Lab } from './Check.ts'
import { failureThatEndedAnEpic } from './epicEndedCheck.ts'
import type { Evidence, Sign, Stuck } from './Evidence.ts'
import { changesIn, isComplete, isHeeded } from './facts.ts'
import type { Flag } from './namedFlags.ts'
import { inAnyItem } from './pathsMatching.ts'

/** How much longer a timer that was there all along, such as an autosave's, gets to turn a flag off. */
const STANDING_TIMER_MS = 300_000

/** Nothing is under way, and the state still says that it is loading. */
export const stuckCheck: Check = function* (lab, { trial, schedule, isThorough }) {
  const { flags: known, visitor } = lab
  if (!isComplete(trial)) return []

  function withOnset(flag: Flag): Stuck {
    const { states } = trial.run
    let onBy = states.length - 1
    while (onBy >= 0 && known.isStillOn(states[onBy]!.state, flag)) onBy--
    return { ...flag, onBy }
  }

  // A flag that is on from the start may just be waiting for an action that this schedule lacks.
  // It is stuck only if a request failed, and it goes off when none does.
  const hasFailed = trial.exchanges.some(({ outcome }) => outcome === 'failed')
  let flags = known
    .onIn(trial.run.state)
    .map(withOnset)
    .filter((flag) => (flag.onBy >= 0 || hasFailed) && isLeftOn(trial, flag))
    .filter((flag) => known.hasIsBusy || flag.isDoubtful || !isData(trial, flag))
    .filter((flag) => !visitor?.wouldTurnOff(trial, flag.onBy, (it) => known.isStillOn(it, flag)))
  if (isThorough && flags.some(({ onBy }) => onBy < 0)) {
    const { run } = yield* lab.run(withoutFailures(schedule))
    flags = flags.filter((flag) => flag.onBy >= 0 || !known.isStillOn(run.state, flag))
  }
  if (isThorough && flags.length > 0 && trial.timers.length > 0) {
    const untilMs = trial.run.endedAt + STANDING_TIMER_MS
    const { run } = yield* lab.attempt(schedule, { changes: { untilMs } })
    const later = run.states.slice(trial.run.states.length)
    flags = flags.filter((flag) => later.every(({ state }) => known.isStillOn(state, flag)))
  }

  // The flags that one action turned on are one bug.
  return [...new Set(flags.map(({ onBy }) => onBy))].map((index) =>
    toEvidence(
      lab,
      trial,
      flags.filter(({ onBy }) => onBy === index),
    ),
  )
}

function toEvidence({ ownerOf, identify }: Lab, trial: Trial, flags: Stuck[]): Evidence {
  const { onBy, path } = flags[0]!
  const [fate, request] = fateOf(trial, onBy)
  const step = trial.actionSteps[onBy]
  const epic = request?.cause.epic ?? trial.trace.heard.find((it) => it.step === step)?.cause.epic
  const place = formatPath(inAnyItem(path))
  const isOwn =
    request && (fate === 'ended' || onBy < 0 || request.cause.input === trial.actionInputs[onBy])
  const isDropped =
    request && (fate === 'cancelled' || (fate === 'answered' && !isHeeded(trial, request)))
  return {
    kind: flags.every((flag) => flag.isDoubtful || mayBeKept(trial, flag, request))
      ? 'leftOn'
      : 'stuck',
    sign: { is: 'stuck', flags, fate },
    ...{ trial, epic, request },
    identity: [
      // One flag for each id is one bug.
      `stuck ${ownerOf(epic, request?.route ?? '')} ${place}`,
      ...(isOwn
        ? identify(isDropped ? 'drops' : fate === 'ended' ? fate : `stuck when ${fate}`, request)
        : [`stuck by ${String(trial.run.actions[onBy]?.action.type)} ${place}`]),
    ],
  }
}

/** As `unsaved: true` is, by an app that has told of the write's failure. */
function mayBeKept(trial: Trial, { value, isLearnt }: Flag, request?: Exchange): boolean {
  const hasWriteFailed = request?.isWrite && request.outcome === 'failed'
  return (
    !!isLearnt &&
    value === true &&
    !!hasWriteFailed &&
    changesIn(trial, request.endedIn!).length > 0
  )
}

/** Tells the work that a flag may be on for: of its input or a later one, or of an epic that heard it go on. */
function concerning(
  { actionInputs, actionSteps, trace }: Trial,
  onBy: number,
): (cause: Cause) => boolean {
  const epics = trace.heard
    .filter(({ step }) => step === actionSteps[onBy])
    .map(({ cause }) => cause.epic)
  return ({ input, epic }) => input >= (actionInputs[onBy] ?? -1) || epics.includes(epic)
}

/** What became of the request that the flag was on for. */
function fateOf(trial: Trial, onBy: number): [Sign<'stuck'>['fate'], Exchange?] {
  const { exchanges, actionSteps, actionInputs } = trial
  const since = exchanges.filter(({ endedIn = 0 }) => endedIn >= (actionSteps[onBy] ?? 0)).reverse()
  const own = since.filter(({ cause }) => cause.input === actionInputs[onBy])
  const ending = failureThatEndedAnEpic(trial)
  if (ending && own.length === 0 && onBy >= 0) return ['ended', ending]
  // A request that was out as the flag went on may be the one that it is for. A later one is not.
  const shared = since.filter(({ startedIn }) => onBy < 0 || startedIn < actionSteps[onBy]!)
  for (const outcome of ['failed', 'cancelled', 'answered'] as const) {
    const request = (own.length > 0 ? own : shared).find((it) => it.outcome === outcome)
    if (request) return [outcome, request]
  }
  return ['unsent']
}

/** Whatever has begun since it went on has ended. A ticker or a feed from before then is not its work. */
function isLeftOn(trial: Trial, { onBy, isAmbiguous }: Stuck): boolean {
  const { run, timers, exchanges, actionSteps, callCauses } = trial
  const sinceMs = run.actions[onBy]?.at ?? 0
  const isConcerned = concerning(trial, onBy)
  const isBusy =
    exchanges.some(({ outcome, cause }) => outcome === 'pending' && isConcerned(cause)) ||
    timers.some(
      ({ setAt, dueAt, delayMs, cause }) =>
        isConcerned(cause) && (setAt >= sinceMs || dueAt === setAt + delayMs),
    ) ||
    run.calls.some(
      ({ outcome, startedAt }, index) =>
        outcome === 'pending' && startedAt >= sinceMs && isConcerned(callCauses[index]!),
    )
  return (
    !isBusy && (!isAmbiguous || exchanges.some(({ startedIn }) => startedIn === actionSteps[onBy]))
  )
}

/** An order that the server calls "pending" is not waiting for the epic. */
function isData({ exchanges, dispatched }: Trial, { path, value }: Flag): boolean {
  const key = String(path[path.length - 1])
  const signs =
    typeof value === 'string'
      ? [`"${value}"`]
      : [`"${key}":${String(value)}`, `${key}: ${String(value)}`]
  const inputs = dispatched.map(({ action }) => ({
    ...(action as object),
    type: undefined,
    meta: undefined,
  }))
  const text = toText([exchanges.map(({ answer }) => answer), inputs]).replace(/\\"/g, '"')
  return signs.some((sign) => text.includes(sign))
}

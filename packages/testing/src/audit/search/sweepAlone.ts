import { areEqual } from '@epickit/probe/values/differences.ts'
import { isGuarded } from '../../explore/chooseAction.ts'
import type { Trial } from '../../explore/runSchedule.ts'
import type { Step } from '../../explore/schedules.ts'
import type { Search } from '../../explore/Search.ts'
import type { Reply } from '../../stubs/createExchanges.ts'
import type { AuditSchedule } from '../checks/Check.ts'
import { failureThatEndedAnEpic } from '../checks/epicEndedCheck.ts'
import {
  calmGapMs,
  inputIndexOf,
  LATE_MS,
  PROMPT,
  scheduleOf,
  stepOf,
  toMove,
  withNth,
  type Move,
  type Opening,
} from './Move.ts'
import type { Sweep } from './Sweep.ts'
import { USUAL_FAILURES } from './usualFailures.ts'

const MAX_PREFIX = 6
const DROPPED: Reply = { ...PROMPT, fails: true }

/** Tries the start, and then each action alone: from there, or from a state in which it becomes possible. */
export function* sweepAlone(sweep: Sweep): Search<[start: Move, ...rest: Move[]]> {
  const { actions } = sweep.brief
  const impossible = new Set<number>()
  const seen: [AuditSchedule, Trial][] = []
  const noting: Sweep = {
    ...sweep,
    *judge(schedule) {
      const trial = yield* sweep.judge(schedule)
      if (actions.some(isGuarded) && !trial.failure) seen.push([schedule, trial])
      return trial
    },
  }

  const start = (yield* tryAlone(noting, { prefix: [], gapMs: 0 }))!
  const moves: Move[] = []
  for (const choice of actions.keys()) {
    const move = yield* tryAlone(noting, {
      choice,
      prefix: [],
      gapMs: start.restMs && calmGapMs(start),
    })
    if (move) moves.push(move)
    else impossible.add(choice)
  }

  // The list grows as it is gone through, so the shortest ways to an action come first.
  for (const [schedule, trial] of seen) {
    for (const choice of schedule.steps.length < Math.min(MAX_PREFIX, sweep.maxActions)
      ? impossible
      : []) {
      const gapMs = whenPossible(actions[choice], trial)
      const move =
        gapMs !== undefined && (yield* tryAlone(noting, { choice, prefix: schedule.steps, gapMs }))
      if (move && impossible.delete(choice)) moves.push(move)
    }
  }
  return [start, ...moves]
}

/** How long after the run's last input a function of the state gives an action: at rest if it can, or else on the way. */
function whenPossible(entry: unknown, { run, dispatched, startMs }: Trial): number | undefined {
  const lastMs = dispatched[dispatched.length - 1]?.at ?? startMs
  const allows = ({ state }: { state: unknown }): boolean => {
    try {
      return isGuarded(entry) && !!entry(state)
    } catch {
      return false
    }
  }
  // Only the last state of each instant can be seen by a user.
  const states = run.states.filter(
    ({ at }, index) => at >= lastMs && run.states[index + 1]?.at !== at,
  )
  const first = states.find(allows)
  if (!first) return undefined
  const last = states[Math.min(states.length, states.indexOf(first) + 10) - 1]!
  return allows(last) ? calmGapMs({ restMs: last.at - lastMs }) : first.at - lastMs + 1
}

/** Runs a move and repeats it, to learn what it does and which flags it has. */
export function* learnMove(sweep: Sweep, opening: Opening): Search<Move | undefined> {
  const { lab, brief, blindSpots } = sweep
  const { choice } = opening
  const input = inputIndexOf(opening, brief.plan.input.length)
  const alone = yield* sweep.run(scheduleOf(opening))
  const move = toMove(opening, alone, input)
  if (!move) return undefined
  if (move.hasMore) blindSpots.tooManyRequests.add(choice)

  const again = repeatOf(move)
  const thrice = scheduleOf(move, [PROMPT], ...again, ...again)
  const repeated = yield* sweep.run(thrice, again.length === 0)
  const untilMs =
    (again.length > 0 && repeated.dispatched.find(({ index }) => index > input)?.at) || Infinity
  if (!haveSameDeeds(alone, repeated, untilMs)) blindSpots.onUnsteady(choice, alone, repeated)
  const flags = [lab.flags.seenIn(alone, input), lab.flags.seenIn(repeated, input + 1)].flat()

  const [first] = move.requests
  let failed = flags.length > 0 && first ? yield* sweep.run(dropping(move, first.nth)) : undefined
  // A retry would hide what a failure leaves behind.
  if (
    failed?.exchanges.some(({ cause, outcome }) => cause.input === input && outcome === 'answered')
  )
    failed = yield* sweep.run(scheduleOf(move, [DROPPED]))
  lab.flags.learn(
    flags,
    failed?.exchanges.some(({ outcome }) => outcome === 'failed') && !failed.failure
      ? failed.run.state
      : undefined,
  )
  yield* sweep.judge(scheduleOf(move))
  yield* sweep.judge(thrice)
  return move
}

/** Also fails each of the move's requests in each way, and lets each come last. */
export function* tryAlone(sweep: Sweep, opening: Opening): Search<Move | undefined> {
  const move = yield* learnMove(sweep, opening)
  if (!move) return undefined
  const input = inputIndexOf(opening, sweep.brief.plan.input.length)

  for (const { nth, atMs, isHttp } of move.requests) {
    const once = yield* sweep.judge(dropping(move, nth))
    if (once.failure?.kind === 'error') continue
    const gapMs = calmGapMs(toMove(opening, once, input) ?? move)
    const failure = once.exchanges.find(({ outcome }) => outcome === 'failed')
    if (!failure) continue
    if (failureThatEndedAnEpic(once)) move.fatalNth ??= nth
    for (const again of repeatOf(move, gapMs))
      yield* sweep.judge(scheduleOf(move, withNth(nth, DROPPED), again))
    // What follows a failure, such as a retry, may fail too.
    if (once.exchanges.some(({ startedIn }) => startedIn >= failure.endedIn!))
      yield* sweep.judge(scheduleOf(move, withNth(nth, DROPPED).slice(0, -1)))
    if (isHttp) yield* failInEachWay(sweep, move, nth, gapMs)
    if (move.requests.length > 1)
      yield* sweep.judge(scheduleOf(move, withNth(nth, { afterMs: move.restMs - atMs + LATE_MS })))
  }
  return move
}

/** The move, with the connection of its `nth` request dropped. */
export function dropping(move: Move, nth: number): AuditSchedule {
  return scheduleOf(move, withNth(nth, DROPPED))
}

/** The move's action once more, if it can be repeated. */
function repeatOf(move: Move, gapMs = calmGapMs(move)): Step[] {
  return move.choice === undefined || move.isOnce ? [] : [stepOf(move.choice, gapMs)]
}

/** One run takes each way in turn, if the action can be repeated. */
function* failInEachWay(sweep: Sweep, move: Move, nth: number, gapMs: number): Search<void> {
  const ways = USUAL_FAILURES.map((failure) => withNth(nth, { ...DROPPED, failure }))
  const { choice } = move
  if (choice !== undefined && !move.isOnce) {
    const all = yield* sweep.run(
      scheduleOf(move, ways[0], ...ways.slice(1).map((replies) => stepOf(choice, gapMs, replies))),
    )
    if (isSameEachTime(sweep, all, ways.length)) return
  }
  for (const replies of ways) yield* sweep.judge(scheduleOf(move, replies))
}

/** Whether each of the failures came, led to the same actions, and left no flag on. */
function isSameEachTime({ lab }: Sweep, trial: Trial, count: number): boolean {
  const failures = trial.exchanges.filter(({ failure }) => failure)
  const typesAfter = failures.map(({ endedIn }) =>
    trial.run.actions
      .filter((_, index) => trial.actionSteps[index] === endedIn)
      .map(({ action }) => action.type),
  )
  return (
    !trial.failure &&
    failures.length === count &&
    typesAfter.every((types) => areEqual(types, typesAfter[0])) &&
    lab.flags.onIn(trial.run.state).length === 0
  )
}

/** Whether two runs did the same before then. Values may rightly differ, as new ids do. */
function haveSameDeeds(a: Trial, b: Trial, untilMs: number): boolean {
  const cutMs = Math.min(untilMs, a.run.endedAt, b.run.endedAt)
  const deedsOf = ({ run, exchanges }: Trial): unknown[] => [
    run.actions.filter(({ at }) => at < cutMs).map(({ action }) => action.type),
    exchanges.filter(({ startedAt }) => startedAt < cutMs).map(({ route }) => route),
  ]
  return areEqual(deedsOf(a), deedsOf(b))
}

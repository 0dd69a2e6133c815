import { differences } from '@epickit/probe/values/differences.ts'
import type { Path } from '@epickit/probe/values/paths.ts'
import type { Trial } from '../../explore/runSchedule.ts'
import type { Search } from '../../explore/Search.ts'
import { areAlike, changedOnlyByShared } from './areAlike.ts'
import { mapReplies, type AuditSchedule, type Check, type Lab } from './Check.ts'
import { isComplete, pathsBetween, tickingFromMs, upToList } from './facts.ts'
import { findOvertaking } from './findOvertaking.ts'
import { judgeRace } from './judgeRace.ts'
import { inAnyItem, pathsMatching } from './pathsMatching.ts'

/** It changes every field of a date. */
const SHIFT_MS = 34_567_891_234

/** Two runs that differ only in their replies' timing, and come to rest in different states. */
export function createRaceCheck(): Check {
  /** Where the state has been seen to hold a time, a random number or a new id. */
  const volatile: Path[] = []

  /** Runs a schedule again with another clock and other random numbers, to see what changes. */
  function* volatileIn(lab: Lab, trial: Trial, schedule: AuditSchedule): Search<Path[]> {
    const changes = {
      startDate: lab.startDate + SHIFT_MS,
      randomSeed: schedule.randomSeed + 1,
      drifts: true,
    }
    const { run } = yield* lab.attempt(schedule, { changes })
    const paths = Array.from(
      differences(trial.run.state, run.state),
      ({ path, expected, actual }) =>
        // A part that is in only one of them has a volatile key.
        inAnyItem(
          expected === undefined || actual === undefined ? [...path.slice(0, -1), '*'] : path,
        ),
    )
    const typesOf = ({ actions }: Trial['run']): string =>
      actions.map(({ action }) => String(action.type)).join()
    if (typesOf(run) === typesOf(trial.run)) volatile.push(...paths)
    return paths
  }

  return function* (lab, { trial, schedule, isThorough }) {
    if (!isComplete(trial) || !hasOverlap(trial)) return []
    const evenly = mapReplies(schedule, (reply) => ({ ...reply, afterMs: schedule.evenMs }))
    const even = yield* lab.run(evenly, isThorough)
    if (!isComplete(even)) return []

    const isVolatile = pathsMatching(volatile)
    let paths = pathsBetween(even.run.state, trial.run.state).filter(
      (path) => !lab.isIgnored(path) && !isVolatile(path),
    )
    if (paths.length === 0 || isOneStuck(lab, trial, even)) return []
    const isAlike = areAlike(trial, even)
    if (!isAlike) paths = changedOnlyByShared(trial, even, paths)
    if (paths.length === 0) return []

    const unsteady = [...restlessIn(trial), ...restlessIn(even)]
    if (isThorough)
      unsteady.push(
        ...(yield* volatileIn(lab, trial, schedule)),
        ...(yield* volatileIn(lab, even, evenly)),
      )
    const isUnsteady = pathsMatching(unsteady)
    paths = paths.filter((path) => !isUnsteady(path))
    const overtaking = paths.length > 0 && findOvertaking(trial, even, paths)
    const evidence = overtaking && judgeRace(lab, overtaking, paths)
    // Runs that went on to different requests still show a reply that undoes an input, such as a sign-out.
    return evidence && (isAlike || (evidence.sign.after && evidence.sign.isOverwrite))
      ? [evidence]
      : []
  }
}

/** A flag that is left on in one run is the `stuck` check's to explain, whatever else then differs. */
function isOneStuck({ flags }: Lab, a: Trial, b: Trial): boolean {
  const [first, second] = [a, b].map(
    ({ run }) => flags.onIn(run.state).filter(({ isAmbiguous }) => !isAmbiguous).length,
  )
  return first !== second
}

/** If nothing happened while a request that was answered was out, no other timing of it is worth a run. */
function hasOverlap({ exchanges, dispatched }: Trial): boolean {
  const ended = exchanges.filter(({ outcome }) => outcome === 'answered' || outcome === 'failed')
  const steps = [...dispatched.map(({ step }) => step), ...ended.map(({ endedIn = 0 }) => endedIn)]
  return ended.some(({ startedIn, endedIn = 0 }) =>
    steps.some((step) => step > startedIn && step < endedIn),
  )
}

/** What a ticker or a poll keeps changing is never at rest. */
function restlessIn(trial: Trial): Path[] {
  const { states, state } = trial.run
  const fromMs = tickingFromMs(trial)
  const late = states.filter((_, index) => (states[index + 1]?.at ?? -1) >= fromMs).slice(-20)
  return late.flatMap((earlier) => pathsBetween(earlier.state, state).map(upToList))
}

import { differences } from '@epickit/probe/values/differences.ts'
import type { Path } from '@epickit/probe/values/paths.ts'
import type { Explorer } from '../explore/createExplorer.ts'
import type { Trial, TrialOptions } from '../explore/runSchedule.ts'
import type { Search } from '../explore/Search.ts'
import type { NextReply } from '../stubs/createExchanges.ts'
import { areAlike, tickingFromMs } from './areAlike.ts'
import type { FlagsOf } from './busyFlags.ts'
import { describePath } from './describe.ts'
import { explainRace } from './explainRace.ts'
import { findOvertaking } from './findOvertaking.ts'
import { inAnyItem, pathsMatching, type PathTest } from './pathsMatching.ts'
import type { AuditSchedule, Check } from './types.ts'

/** It changes every field of a date. */
const SHIFT_MS = 34_567_891_234

/** Two runs that differ only in their replies' timing, and come to rest in different states. */
export function raceCheck(explorer: Explorer, isIgnored: PathTest, flagsOf: FlagsOf): Check {
  /** Where the state has been seen to hold a time, a random number or a new id. */
  const volatile: Path[] = []

  /** Runs a schedule again with another clock and other random numbers, to see what changes. */
  function* volatileIn(
    trial: Trial,
    schedule: AuditSchedule,
    options: TrialOptions,
  ): Search<Path[]> {
    const startDate = Number(explorer.brief.plan.startDate ?? 0) + SHIFT_MS
    const changes = { startDate, randomSeed: schedule.randomSeed + 1, drifts: true }
    const { run } = yield* explorer.attempt(schedule, { ...options, changes })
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

  /** A flag that is left on in one run is the `stuck` check's to explain, whatever else then differs. */
  function isOneStuck(a: Trial, b: Trial): boolean {
    const [first, second] = [a, b].map(
      ({ run }) => flagsOf(run.state).filter(({ isAmbiguous }) => !isAmbiguous).length,
    )
    return first !== second
  }

  return function* (trial, schedule, isThorough) {
    if (!isComplete(trial) || !hasOverlap(trial)) return undefined
    const evenly = (): TrialOptions => ({
      nextReply: evenReplies(trial, schedule.evenMs),
      mayCut: trial.isCut,
    })
    const even = yield* explorer.attempt(schedule, evenly())
    if (!isComplete(even)) return undefined

    const outside = (excluded: PathTest) => (path: Path) => !excluded(path)
    let paths = pathsBetween(even.run.state, trial.run.state)
      .filter(outside(isIgnored))
      .filter(outside(pathsMatching(volatile)))
    if (paths.length === 0 || isOneStuck(trial, even) || !areAlike(trial, even)) return undefined

    const unsteady = [...restlessIn(trial), ...restlessIn(even)]
    if (isThorough)
      unsteady.push(
        ...(yield* volatileIn(trial, schedule, {})),
        ...(yield* volatileIn(even, schedule, evenly())),
      )
    paths = paths.filter(outside(pathsMatching(unsteady)))
    const overtaking = paths.length > 0 && findOvertaking(trial, even, paths)
    if (!overtaking) return undefined

    return {
      kind: 'race',
      about: [...new Set(paths.map((path) => describePath(upToList(path))))],
      explain: () =>
        explainRace(
          explorer.brief,
          overtaking,
          paths.map((path) => [upToList(path), path]),
        ),
    }
  }
}

/** Every reply takes the same time, and those fail that failed in `trial`. */
function evenReplies(trial: Trial, afterMs: number): NextReply {
  const unused = trial.exchanges.filter(({ startedAt }) => startedAt >= trial.startMs)
  return ({ name }) => {
    const index = unused.findIndex((exchange) => exchange.name === name)
    return { afterMs, fails: index >= 0 && unused.splice(index, 1)[0]!.outcome === 'failed' }
  }
}

function isComplete({ failure }: Trial): boolean {
  return !failure || failure.kind === 'leak'
}

/** If nothing happened while a request was out, no other timing of it is worth a run. */
function hasOverlap({ exchanges, dispatched }: Trial): boolean {
  const steps = [
    ...dispatched.map(({ step }) => step),
    ...exchanges.map(({ endedIn = 0 }) => endedIn),
  ]
  return exchanges.some(({ startedIn, endedIn = 0 }) =>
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

function pathsBetween(a: unknown, b: unknown): Path[] {
  return Array.from(differences(a, b), ({ path }) => path)
}

/** A list is one thing, whichever of its items differ. */
function upToList(path: Path): Path {
  const index = path.findIndex((key) => typeof key === 'number' || key === 'length')
  return index < 0 ? path : path.slice(0, index)
}

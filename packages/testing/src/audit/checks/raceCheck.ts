import { areEqual, differences } from '@epickit/probe/values/differences.ts'
import { formatPath, valueAt, type Path } from '@epickit/probe/values/paths.ts'
import { toText } from '@epickit/probe/values/toSource.ts'
import type { Trial } from '../../explore/runSchedule.ts'
import type { Search } from '../../explore/Search.ts'
import type { Exchange } from '../../stubs/createExchanges.ts'
import { areAlike } from './areAlike.ts'
import { mapReplies, type AuditSchedule, type Check, type Lab } from './Check.ts'
import type { Evidence } from './Evidence.ts'
import {
  inputOf,
  isComplete,
  isSameAt,
  pathsBetween,
  stateBefore,
  tickingFromMs,
  upToList,
} from './facts.ts'
import { didHarm, findOvertaking, type Overtaking } from './findOvertaking.ts'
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
    if (paths.length === 0 || isOneStuck(lab, trial, even) || !areAlike(trial, even)) return []

    const unsteady = [...restlessIn(trial), ...restlessIn(even)]
    if (isThorough)
      unsteady.push(
        ...(yield* volatileIn(lab, trial, schedule)),
        ...(yield* volatileIn(lab, even, evenly)),
      )
    const isUnsteady = pathsMatching(unsteady)
    paths = paths.filter((path) => !isUnsteady(path))
    const overtaking = paths.length > 0 && findOvertaking(trial, even, paths)
    if (!overtaking) return []
    const evidence = toEvidence(lab, overtaking, paths)
    if (!isOnlyNotice(overtaking, paths)) return [evidence]
    // That a write has failed is news whenever it comes. That an old read has may not be.
    return overtaking.reply.isWrite ? [] : [{ ...evidence, kind: 'lateFailure' }]
  }
}

function toEvidence({ ownerOf, identify }: Lab, overtaking: Overtaking, all: Path[]): Evidence {
  const { late, prompt, reply, replies, inputs, twinOf } = overtaking
  const { epic } = reply.cause
  const reordered = new Set(
    all.filter((path) => isReordered(prompt.run.state, late.run.state, path, all)),
  )
  const paths = reordered.size < all.length ? all.filter((path) => !reordered.has(path)) : all

  // A newer request of the same sort that gets ahead is a bug with a cure of its own.
  const isSibling = ({ route, cause, startedIn }: Exchange): boolean =>
    route === reply.route && cause.epic === epic && startedIn > reply.startedIn
  const rival =
    replies.find(isSibling) ??
    replies.find((it) => didHarm(prompt, twinOf(it)!, paths)) ??
    (inputs.some(({ step }) => didHarm(late, { endedIn: step }, paths))
      ? undefined
      : replies[replies.length - 1])
  const after = rival
    ? undefined
    : (inputs.find(({ step }) => didHarm(late, { endedIn: step }, paths)) ??
      inputs[inputs.length - 1])
  const isSuperseded =
    replies.some(isSibling) ||
    inputs.some(({ index }) =>
      late.exchanges.some((it) => it.cause.input === index && isSibling(it)),
    )
  const ahead = rival ?? { endedIn: after!.step }
  // What got ahead has changed these paths in at least one of the runs, and the late reply then does.
  const hasWritten =
    didHarm(late, ahead, paths) ||
    didHarm(
      prompt,
      rival
        ? twinOf(rival)!
        : { endedIn: prompt.dispatched[late.dispatched.indexOf(after!)]?.step },
      paths,
    )
  const isOverwrite = didHarm(late, reply, paths) && (hasWritten || isSuperseded)

  const rivals = [reply, rival]
    .map((it) => it && `${ownerOf(it.cause.epic, '')} ${it.route}`)
    .sort()
  const lists = [...new Set(paths.map((path) => formatPath(upToList(path))))]
  const isOrder = reordered.size === all.length
  return {
    kind: isOrder ? 'listOrder' : 'race',
    sign: {
      is: 'race',
      overtaking,
      places: paths.map((path) => [upToList(path), path]),
      rival,
      after,
      isSuperseded,
      isOverwrite,
    },
    ...{ trial: late, epic, request: reply },
    identity: isOrder
      ? lists.map((list) => `order of ${list}`)
      : isSuperseded
        ? identify('outrun by itself', reply)
        : [...identify('outrun', reply), ...(rival ? [`rivals ${rivals.join()}`] : [])],
  }
}

/** Whether a failure has only left a message, where a later input would have cleared it. */
function isOnlyNotice({ late, prompt, reply }: Overtaking, paths: Path[]): boolean {
  const asked = stateBefore(late, reply.startedIn + 1)
  const before = stateBefore(late, inputOf(late, reply)?.step ?? reply.startedIn)
  // What the input itself had changed is data, which the failure has put back.
  const isNotice = (path: Path): boolean =>
    isSameAt(path, before, asked) ||
    (!valueAt(asked, path) && typeof valueAt(late.run.state, path) === 'string')
  return (
    reply.outcome === 'failed' &&
    paths.every(
      (path) =>
        isNotice(path) && isSameAt(path, asked, prompt.run.state) && didHarm(late, reply, [path]),
    )
  )
}

/** Whether the path is in a list that holds the same items in both states, as far as `paths` show. */
function isReordered(a: unknown, b: unknown, path: Path, paths: Path[]): boolean {
  const list = upToList(path)
  if (list.length === path.length) return false
  const within = paths.filter((other) => areEqual(upToList(other), list))
  const valuesIn = (state: unknown): string[] =>
    within.map((it) => toText([inAnyItem(it), valueAt(state, it)])).sort()
  return areEqual(valuesIn(a), valuesIn(b))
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

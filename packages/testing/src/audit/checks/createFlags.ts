import { areEqual, differences } from '@epickit/probe/values/differences.ts'
import { formatPath, valueAt, type Path } from '@epickit/probe/values/paths.ts'
import type { Trial } from '../../explore/runSchedule.ts'
import type { Exchange } from '../../stubs/createExchanges.ts'
import { inputOf, namedBy, stateBefore } from './facts.ts'
import { namedFlags, type Flag } from './namedFlags.ts'
import type { PathTest } from './pathsMatching.ts'

/** The values by which a state says that a request is under way. */
export interface Flags {
  hasIsBusy: boolean
  onIn: (state: unknown) => Flag[]
  /** A flag that is on at 1 may count requests, and has then not gone off at 2. */
  isStillOn: (state: unknown, flag: Flag) => boolean
  /** What the start of the requests for that input set, and their success put back. */
  seenIn: (success: Trial, input: number) => Flag[]
  /** Takes those for flags, given a run in which one of the requests failed, if any can. */
  learn: (seen: Flag[], afterFailure?: unknown) => void
}

export function createFlags(isIgnored: PathTest, isBusy?: (state: unknown) => boolean): Flags {
  const named = namedFlags()
  const learnt = new Map<string, Flag>()
  const isOn = (state: unknown, { path, value }: Flag): boolean =>
    isBusy ? isBusy(state) : areEqual(value, valueAt(state, path))

  return {
    hasIsBusy: isBusy !== undefined,
    isStillOn: (state, flag) =>
      isOn(state, flag) || (flag.value === 1 && Number(valueAt(state, flag.path)) > 1),
    onIn(state) {
      if (isBusy) return isBusy(state) ? [{ path: [], value: true, isAmbiguous: false }] : []
      const on = [...named(state), ...[...learnt.values()].filter((flag) => isOn(state, flag))]
      return on.filter(
        ({ path }, index) =>
          !isIgnored(path) && on.findIndex((it) => areEqual(it.path, path)) === index,
      )
    },
    seenIn: (success, input) => (isBusy ? [] : seenIn(success, input)),
    learn(seen, afterFailure) {
      // An app that turns one of them off on a failure has thought of it, and keeps the rest, such as
      // `isDirty`, on purpose.
      const cleared =
        afterFailure === undefined ? [] : seen.filter((flag) => !isOn(afterFailure, flag))
      for (const flag of cleared.length > 0 ? cleared : seen)
        learnt.set(`${formatPath(flag.path)} ${String(flag.value)}`, flag)
    },
  }
}

function seenIn(trial: Trial, input: number): Flag[] {
  const [first] = trial.exchanges.filter(({ cause }) => cause.input === input)
  if (first?.outcome !== 'answered') return []
  const next = trial.dispatched.find(({ step }) => step > first.endedIn!)
  const after = next ? stateBefore(trial, next.step) : trial.run.state
  const given = namedBy(inputOf(trial, first))

  return setAtStartOf(trial, first)
    .filter(({ path, was }) => isSameOrEmpty(was, valueAt(after, path)))
    .map(({ path, value }) => ({
      path,
      value,
      isAmbiguous: true,
      isLearnt: true,
      isDoubtful: typeof value === 'string' && given.includes(value),
    }))
}

/** Only a plain value that is there can be a flag: emptying a list, or clearing an error, is none. */
function setAtStartOf(
  trial: Trial,
  { startedIn }: Exchange,
): { path: Path; was: unknown; value: unknown }[] {
  return [...differences(stateBefore(trial, startedIn), stateBefore(trial, startedIn + 1))]
    .map(({ path, expected, actual }) => ({ path, was: expected, value: actual }))
    .filter(
      ({ path, value }) => value && typeof value !== 'object' && path[path.length - 1] !== 'length',
    )
}

function isSameOrEmpty(was: unknown, is: unknown): boolean {
  return areEqual(was, is) || (!was && !is)
}

import { areEqual } from '@epickit/probe/values/differences.ts'
import { valueAt } from '@epickit/probe/values/paths.ts'
import type { Explorer } from '../explore/createExplorer.ts'
import type { Trial } from '../explore/runSchedule.ts'
import { toSource } from '@epickit/probe/values/toSource.ts'
import type { Flag, FlagsOf } from './busyFlags.ts'
import { describePath } from './describe.ts'
import { explainStuck, type Stuck } from './explainStuck.ts'
import { inAnyItem } from './pathsMatching.ts'
import { withoutFailures } from './simplify.ts'
import type { Check } from './types.ts'

/** Nothing is under way, and the state still says that it is loading. */
export function stuckCheck(
  explorer: Explorer,
  flagsOf: FlagsOf,
  isBusy?: (state: unknown) => boolean,
): Check {
  const isOn = (state: unknown, { path, value }: Flag): boolean =>
    isBusy ? isBusy(state) : areEqual(value, valueAt(state, path))

  function withOnset({ run }: Trial, flag: Flag): Stuck {
    let onBy = run.states.length - 1
    while (onBy >= 0 && isOn(run.states[onBy]!.state, flag)) onBy--
    return { ...flag, onBy }
  }

  return function* (trial, schedule, isThorough) {
    const { failure, exchanges } = trial
    if (
      (failure && failure.kind !== 'leak') ||
      exchanges.some(({ outcome }) => outcome === 'pending')
    )
      return undefined

    // A flag that is on from the start may just be waiting for an action that this schedule lacks.
    // It is stuck only if a request failed, and it goes off when none does.
    const failed = exchanges.find(({ outcome }) => outcome === 'failed')
    let flags = flagsOf(trial.run.state)
      .map((flag) => withOnset(trial, flag))
      .filter(
        (flag) =>
          (flag.onBy >= 0 || failed) && isLeftOn(trial, flag) && (isBusy || !isData(trial, flag)),
      )
    if (isThorough && flags.some(({ onBy }) => onBy < 0)) {
      const { run } = yield* explorer.attempt(withoutFailures(schedule))
      flags = flags.filter((flag) => flag.onBy >= 0 || !isOn(run.state, flag))
    }
    if (flags.length === 0) return undefined

    return {
      kind: 'stuck',
      about: flags.map(
        ({ path, onBy }) =>
          describePath(inAnyItem(path)) + (onBy < 0 ? ` after ${failed?.route}` : ''),
      ),
      explain: () => explainStuck(explorer.brief, trial, flags, isBusy !== undefined),
    }
  }
}

/** Whatever has begun since it went on has ended. A ticker or a feed from before then is not its work. */
function isLeftOn(
  { run, timers, exchanges, actionSteps }: Trial,
  { onBy, isAmbiguous }: Stuck,
): boolean {
  const sinceMs = run.actions[onBy]?.at ?? 0
  return (
    !timers.some(({ setAt, dueAt, delayMs }) => setAt >= sinceMs || dueAt === setAt + delayMs) &&
    !run.calls.some(({ outcome, startedAt }) => outcome === 'pending' && startedAt >= sinceMs) &&
    (!isAmbiguous || exchanges.some(({ startedIn }) => startedIn === actionSteps[onBy]))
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
  const text = toSource([exchanges.map(({ answer }) => answer), inputs]).replace(/\\"/g, '"')
  return signs.some((sign) => text.includes(sign))
}

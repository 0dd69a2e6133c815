import { checkRun } from '../expect/checkRun.ts'
import { ExpectationError } from '../expect/ExpectationError.ts'
import { section } from '../run/describeActivity.ts'
import type { Run } from '../run/types.ts'
import { pointAtCaller } from '../text/pointAtCaller.ts'

/**
 * Throws unless the epics emitted so many actions of each type, and no others. Real timers fire late,
 * so a replay may fit in more of the actions that a timer sets off.
 *
 * @example
 * expectEmitted(run, { 'user/loaded': 2, '@@router/CALL_HISTORY_METHOD': 1 })
 */
export function expectEmitted(run: Run, counts: Record<string, number>): void {
  checkRun(run)
  const recorded = new Map(Object.entries(counts))
  const emitted = run.actions.filter(({ from }) => from === 'epic')
  const prompts = new Set([
    ...run.actions.filter(({ from }) => from === 'input').map(({ at }) => at),
    ...[...run.requests, ...run.calls]
      .filter((it) => it.endedAt !== it.startedAt)
      .map(({ endedAt }) => endedAt),
    ...run.calls.flatMap(({ values, startedAt }) =>
      values.map(({ at }) => at).filter((at) => at > startedAt),
    ),
  ])

  const types = new Set([...recorded.keys(), ...emitted.map(({ action }) => String(action.type))])
  const problems = [...types].flatMap((type) => {
    const all = emitted.filter(({ action }) => String(action.type) === type)
    const wanted = recorded.get(type) ?? 0
    const least = wanted === 0 ? all.length : all.filter(({ at }) => prompts.has(at)).length
    // A late timer accounts for more moments, not for more actions at each.
    const isDoubled =
      wanted > 0 && all.length >= 2 * wanted && new Set(all.map(({ at }) => at)).size <= wanted
    return wanted >= least && wanted <= all.length && !isDoubled
      ? []
      : [`${type}: ${all.length}, and ${wanted} in the recording`]
  })
  if (problems.length === 0) return
  const message = `The epics emitted other actions than they did.${section('How many of each', problems)}`
  throw pointAtCaller(expectEmitted)(new ExpectationError(message))
}

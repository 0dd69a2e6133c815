import { isObject, isPlainObject } from '@epickit/probe/values/kinds.ts'
import { Source, toSource } from '@epickit/probe/values/toSource.ts'
import type { Brief } from './checkExploration.ts'
import { isGuarded } from './chooseAction.ts'
import type { Dispatched, Trial } from './runSchedule.ts'

/** These are printed by name, so the test that they are pasted into must have them in scope. */
const NAMED =
  'epic reducer recording preloadedState dependencies network middleware invariant settled'.split(
    ' ',
  )

/** The scenario that runs a trial again, as code. */
export function printScenario(brief: Brief, trial: Trial, without: string[] = []): string {
  const { replay, dispatched, timers, failure } = trial
  const { mayFail, allowLeaks, startDate, maxSteps, untilMs, strictErrors } = brief.given
  const isBusy = timers.length > 0 || trial.exchanges.some(({ outcome }) => outcome === 'pending')
  const isQuiet = !failure && !isBusy && untilMs === undefined
  const values = Object.entries({
    ...{ allowLeaks, startDate, maxSteps },
    strictErrors: failure?.kind === 'error' ? strictErrors : undefined,
    input: dispatched.map((it, index) => [
      it.at,
      isData(it.action) ? it.action : referTo(brief, it, index),
    ]),
    replies: replay.replies.length > 0 ? replay.replies : undefined,
    mayFail: replay.replies.some(({ fails }) => fails) ? mayFail : undefined,
    untilMs: isQuiet ? undefined : replay.untilMs,
    randomSeed: replay.randomSeed,
  })
  const lines = [
    ...NAMED.filter((name) => Reflect.get(brief.given, name) !== undefined),
    ...values
      .filter(([name, value]) => value !== undefined && !without.includes(name))
      .map(([name, value]) => `${name}: ${toSource(value, '  ')}`),
  ]
  return `{\n${lines.map((line) => `  ${line},\n`).join('')}}`
}

/** A thunk, or an action that holds an instance of a class, cannot be written out. */
function referTo({ actions }: Brief, { choice, action }: Dispatched, index: number): unknown {
  if (choice === undefined) return new Source(`input[${index}][1]`)
  const entry = actions[choice]
  if (!isGuarded(entry)) return new Source(`actions[${choice}]`)
  if (entry.length === 0) return new Source(`actions[${choice}]()`)
  return typeof action === 'function' ? new Source(`actions[${choice}](state)`) : action
}

function isData(value: unknown, depth = 20): boolean {
  if (!isObject(value)) return !['function', 'symbol'].includes(typeof value)
  return (
    depth > 0 &&
    (isPlainObject(value) || Array.isArray(value)) &&
    Object.values(value).every((part) => isData(part, depth - 1))
  )
}

import { isObject, isPlainObject } from '@epickit/probe/values/kinds.ts'
import { isPrintable, Source, toSource } from '@epickit/probe/values/toSource.ts'
import type { CheckedOptions } from './checkExploration.ts'
import { isGuarded } from './chooseAction.ts'
import type { Input, Trace } from './runSchedule.ts'

const MAX_DEPTH = 20

/** These are printed by name, so the test that they are pasted into must have them in scope. */
const NAMED =
  'epic reducer recording preloadedState dependencies network middleware invariant settled'.split(
    ' ',
  )

/** The scenario that runs a trace again, as code. */
export function printScenario(
  options: CheckedOptions,
  trace: Trace,
  without: string[] = [],
): string {
  const { replay, inputs, pendingTimers, failure } = trace
  const { mayFail, allowLeaks, startDate, maxSteps, untilMs, strictErrors } = options.given
  const isBusy =
    pendingTimers.length > 0 || trace.requests.some(({ outcome }) => outcome === 'pending')
  const isQuiet = !failure && !isBusy && untilMs === undefined
  const values = Object.entries({
    ...{ allowLeaks, startDate, maxSteps },
    strictErrors: failure?.kind === 'error' ? strictErrors : undefined,
    input: inputs.map((it, index) => [
      it.at,
      isData(it.action) ? it.action : referTo(options, it, index),
    ]),
    replies: replay.replies.length > 0 ? replay.replies : undefined,
    mayFail: replay.replies.some(({ fails }) => fails) ? mayFail : undefined,
    untilMs: isQuiet ? undefined : replay.untilMs,
    randomSeed: replay.randomSeed,
  })
  const lines = [
    ...NAMED.filter((name) => Reflect.get(options.given, name) !== undefined),
    ...values
      .filter(([name, value]) => value !== undefined && !without.includes(name))
      .map(([name, value]) => `${name}: ${toSource(value, '  ')}`),
  ]
  return `{\n${lines.map((line) => `  ${line},\n`).join('')}}`
}

/** A thunk, or an action that holds a cycle or an instance of a class, cannot be written out. */
function referTo({ actions }: CheckedOptions, { choice, action }: Input, index: number): unknown {
  if (choice === undefined) return new Source(`input[${index}][1]`)
  const entry = actions[choice]
  if (!isGuarded(entry)) return new Source(`actions[${choice}]`)
  if (entry.length === 0) return new Source(`actions[${choice}]()`)
  const isWritable = typeof action !== 'function' && isPrintable(action)
  return isWritable ? action : new Source(`actions[${choice}](state)`)
}

function isData(value: unknown, parents: unknown[] = []): boolean {
  if (!isObject(value)) return !['function', 'symbol'].includes(typeof value)
  return (
    parents.length < MAX_DEPTH &&
    !parents.includes(value) &&
    (isPlainObject(value) || Array.isArray(value)) &&
    Object.values(value).every((part) => isData(part, [...parents, value]))
  )
}

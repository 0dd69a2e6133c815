import type { Action } from 'redux'
import type { UnknownAction } from '@epickit/probe/values/actions.ts'
import { readTimeline, type Timed } from '../run/readTimeline.ts'
import type { Run, Timeline } from '../run/types.ts'
import { pointAtCaller } from '../text/pointAtCaller.ts'
import { refuse } from '@epickit/probe/values/refuse.ts'
import { preview } from '@epickit/probe/values/toSource.ts'
import { checkRun } from './checkRun.ts'
import { compareTimelines } from './compareTimelines.ts'
import { ExpectationError } from './ExpectationError.ts'

export interface ActionFilter {
  /** Whose actions to compare. Default: the epic's. */
  from?: 'epic' | 'input' | 'all'
  /** Compares only the actions of these types or action creators. */
  only?: readonly (string | { type: string })[]
}

/**
 * Throws unless the epic emitted exactly these actions at these times. It needs no test runner.
 *
 * @example
 * expectActions(run, [[500, pong()]])
 * expectActions(run, { marbles: '500ms p', values: { p: pong() } })
 */
export function expectActions(
  run: Run,
  expected: Timeline<Action | UnknownAction>,
  filter?: ActionFilter,
): void {
  const mismatch = compareActions(run, expected, filter)
  if (mismatch) throw pointAtCaller(expectActions)(new ExpectationError(mismatch))
}

export function compareActions(
  run: Run,
  expected: Timeline<Action | UnknownAction>,
  { from = 'epic', only }: ActionFilter = {},
): string | undefined {
  if (!['epic', 'input', 'all'].includes(from)) refuse('from', '"epic", "input" or "all"', from)
  const types = only?.map((wanted) => (typeof wanted === 'string' ? wanted : wanted.type))
  const actual = checkRun(run)
    .actions.filter((logged) => from === 'all' || logged.from === from)
    .filter(({ action }) => types?.includes(action.type) ?? true)
    .map(({ at, action }): Timed<Action> => [at, action])

  return compareTimelines(readTimeline('expected', expected), actual, {
    heading: 'The actions differ',
    name: (action) => typeOf(action)?.toString() ?? preview(action, 40),
    areAlike: (a, b) => typeOf(a) === typeOf(b),
  })
}

function typeOf(action: unknown): string | undefined {
  return (action as Partial<Action> | undefined)?.type
}

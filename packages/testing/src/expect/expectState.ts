import type { NotInferred } from '../compat/types.ts'
import { readTimeline, type Timed } from '../run/readTimeline.ts'
import type { Run, Timeline } from '../run/types.ts'
import { pointAtCaller } from '../text/pointAtCaller.ts'
import { preview } from '@epickit/probe/values/toSource.ts'
import { checkRun } from './checkRun.ts'
import { compareTimelines } from './compareTimelines.ts'
import { ExpectationError } from './ExpectationError.ts'
import { findDifference } from '@epickit/probe/values/findDifference.ts'

/**
 * Throws unless the selected state went through exactly these values: the first one at 0 ms, then
 * each change. Values are compared by content.
 *
 * @example
 * expectState(run, selectStatus, [[0, 'idle'], [0, 'loading'], [500, 'success']])
 */
export function expectState<State, Value>(
  run: Run<State>,
  select: (state: State) => Value,
  expected: Timeline<NotInferred<Value>>,
): void {
  const mismatch = compareState(run, select, expected)
  if (mismatch) throw pointAtCaller(expectState)(new ExpectationError(mismatch))
}

export function compareState<State, Value>(
  run: Run<State>,
  select: (state: State) => Value,
  expected: Timeline<Value>,
): string | undefined {
  const changes = checkRun(run)
    .states.map(({ at, state }): Timed<Value> => [at, select(state)])
    .filter(([, value], index, all) => index === 0 || findDifference(all[index - 1]![1], value))

  return compareTimelines(readTimeline('expected', expected), changes, {
    heading: 'The selected state differs',
    name: (value) => preview(value, 40),
    areAlike: () => true,
  })
}

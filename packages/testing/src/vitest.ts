import type { Action, UnknownAction } from 'redux'
import { expect } from 'vitest'
import { compareActions, type ActionFilter } from './expect/expectActions.ts'
import { compareState } from './expect/expectState.ts'
import type { Run, Timeline } from './run/types.ts'

type StateOf<Actual> = Actual extends Run<infer State> ? State : never

/**
 * The matchers that importing `@epickit/testing/vitest` adds to `expect`.
 *
 * @example
 * expect(run).toEmitActions([[500, pong()]])
 * expect(run).toHaveStates(selectStatus, [[0, 'idle'], [500, 'success']])
 */
export interface EpicMatchers<Actual> {
  /** As `expectActions`. */
  toEmitActions: (expected: Timeline<Action | UnknownAction>, filter?: ActionFilter) => void
  /** As `expectState`. */
  toHaveStates: <Value>(
    select: (state: StateOf<Actual>) => Value,
    expected: Timeline<NoInfer<Value>>,
  ) => void
}

declare module 'vitest' {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type, @typescript-eslint/no-explicit-any -- It must repeat Vitest's own declaration to merge with it.
  interface Matchers<T = any> extends EpicMatchers<T> {}
}

function toResult(
  mismatch: string | undefined,
  what: string,
): { pass: boolean; message: () => string } {
  return {
    pass: !mismatch,
    message: () => mismatch ?? `Expected the ${what} to differ, but they match.`,
  }
}

expect.extend({
  toEmitActions: (...args: Parameters<typeof compareActions>) =>
    toResult(compareActions(...args), 'actions'),
  toHaveStates: (...args: Parameters<typeof compareState<never, unknown>>) =>
    toResult(compareState(...args), 'states'),
})

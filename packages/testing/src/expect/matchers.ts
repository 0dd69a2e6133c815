import type { Action } from 'redux'
import type { UnknownAction } from '@epickit/probe/values/actions.ts'
import type { NotInferred } from '../compat/types.ts'
import type { Run, Timeline } from '../run/types.ts'
import { compareActions, type ActionFilter } from './expectActions.ts'
import { compareState } from './expectState.ts'

type StateOf<Actual> = Actual extends Run<infer State> ? State : never

/**
 * The matchers that importing `@epickit/testing/vitest` or `@epickit/testing/jest` adds to `expect`.
 *
 * @example
 * expect(run).toEmitActions([[500, pong()]])
 * expect(run).toHaveStates(selectStatus, [[0, 'idle'], [500, 'success']])
 */
export interface EpicMatchers<Actual, Result = void> {
  /** As `expectActions`. */
  toEmitActions: (expected: Timeline<Action | UnknownAction>, filter?: ActionFilter) => Result
  /** As `expectState`. */
  toHaveStates: <Value>(
    select: (state: StateOf<Actual>) => Value,
    expected: Timeline<NotInferred<Value>>,
  ) => Result
}

interface MatcherResult {
  pass: boolean
  message: () => string
}

/** For `expect.extend`. */
export const matchers = {
  toEmitActions: (...args: Parameters<typeof compareActions>): MatcherResult =>
    toResult(compareActions(...args), 'actions'),
  toHaveStates: (...args: Parameters<typeof compareState<never, unknown>>): MatcherResult =>
    toResult(compareState(...args), 'states'),
}

function toResult(mismatch: string | undefined, what: string): MatcherResult {
  return {
    pass: !mismatch,
    message: () => mismatch ?? `Expected the ${what} to differ, but they match.`,
  }
}

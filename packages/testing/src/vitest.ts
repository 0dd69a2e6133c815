import { expect } from 'vitest'
import type { NotInferred } from './compat/types.ts'
import { matchers, type EpicMatchers } from './expect/matchers.ts'
import type { Run, Timeline } from './run/types.ts'

export type { EpicMatchers }

type AssertionOn<Actual> = ReturnType<typeof expect<Actual>>

declare module 'vitest' {
  // Its type parameters differ between Vitest's versions, so the state is read from `this`.
  interface Assertion extends Pick<EpicMatchers<unknown>, 'toEmitActions'> {
    /** As `expectState`. */
    toHaveStates<State, Value>(
      this: AssertionOn<Run<State>>,
      select: (state: State) => Value,
      expected: Timeline<NotInferred<Value>>,
    ): void
  }
}

expect.extend(matchers)

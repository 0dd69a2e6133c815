import type { Clock, Owner } from '../clock/createClock.ts'
import { createTools, type Reply } from '../stubs/createTools.ts'
import { watchCalls, type Call } from '../stubs/watchCalls.ts'
import type { Scenario } from './types.ts'

export type NextReply = (mayFail: boolean) => Reply

/** Makes a scenario's dependencies, so that their calls are recorded and their timers are theirs. */
export function createStubs(
  clock: Clock,
  dependencies: Scenario['dependencies'],
  nextReply: NextReply,
  onStart: (call: Call) => void,
): unknown {
  const as =
    (owner: Owner) =>
    <Result>(work: () => Result): Result => {
      const outer = clock.context.owner
      clock.context.owner = owner
      try {
        return work()
      } finally {
        clock.context.owner = outer
      }
    }
  const now = (): number => clock.scheduler.frame
  const inStub = as('scenario')
  const made: unknown =
    typeof dependencies === 'function'
      ? inStub((): unknown => dependencies(createTools(clock, nextReply)))
      : dependencies

  return watchCalls(made, { now, replyTime: now, onStart, inStub, inEpic: as('epic') })
}

/** Takes the replies in order, and repeats the last. */
export function repliesInOrder(replies: readonly Reply[] = []): NextReply {
  let taken = 0
  return () => replies[taken++] ?? replies.at(-1) ?? { afterMs: 100 }
}

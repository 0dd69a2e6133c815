import { isPlainObject } from '@epickit/probe/values/kinds.ts'
import { formatPath } from '@epickit/probe/values/paths.ts'
import type { Clock } from '../../clock/createClock.ts'
import { UNCHECKED } from '../../explore/createRunner.ts'
import type { Step } from '../../explore/schedules.ts'
import type { Search } from '../../explore/Search.ts'
import type { Footprints } from './createFootprints.ts'
import { calmGapMs, scheduleOf, stepOf, type Move } from './Move.ts'
import type { Sweep } from './Sweep.ts'

/** A toast or a cache that takes longer to expire is not waited for. */
const MAX_GAP_MS = 3000

/**
 * Runs all the actions one after another, in both orders. Alone, a sign-out changes nothing and a
 * "next page" asks for nothing: they show what they touch only after others.
 */
export function* runCrowds(
  { lab, brief }: Sweep,
  [start, ...moves]: [Move, ...Move[]],
  footprints: Footprints,
): Search<void> {
  for (const order of [moves, [...moves].reverse()]) {
    let rest = order
    while (rest.length > 0) {
      const steps = rest.map(({ choice }, index) =>
        stepOf(choice!, Math.min(MAX_GAP_MS, calmGapMs(rest[index - 1] ?? start))),
      )
      const trial = yield* lab.attempt(scheduleOf(start, undefined, ...steps), {
        mayCut: true,
        changes: UNCHECKED,
        showState: notingReads(steps, brief.plan.input.length, footprints),
      })
      footprints.learnFrom(trial)
      // A crash ends the run, and the next takes up after it.
      const last = trial.dispatched[trial.dispatched.length - 1]?.index ?? 0
      rest =
        trial.failure && trial.failure.kind !== 'leak'
          ? rest.slice(Math.max(1, last - brief.plan.input.length + 1))
          : []
    }
  }
}

/** Gives the epics states that note which of their slices are read. These runs are never judged. */
function notingReads(
  steps: Step[],
  setUpLength: number,
  footprints: Footprints,
): (state: unknown, clock: Clock) => unknown {
  const spies = new WeakMap<object, unknown>()
  return (state, { context }) => {
    if (!isPlainObject(state)) return state
    function get(target: object, key: string | symbol): unknown {
      const { epic, input, isFromState } = context.cause
      // A selector on `state$` reads after every action, and says nothing about any.
      if (epic && !isFromState && typeof key === 'string')
        footprints.of(steps[input - setUpLength]?.choice).reads.add(formatPath([key]))
      return Reflect.get(target, key)
    }
    if (!spies.has(state)) spies.set(state, new Proxy(state, { get }))
    return spies.get(state)
  }
}

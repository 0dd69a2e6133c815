import { isPlainObject } from '@epickit/probe/values/kinds.ts'
import { formatPath } from '@epickit/probe/values/paths.ts'
import type { Clock } from '../../../clock/createClock.ts'
import { UNCHECKED } from '../../../explore/createRunner.ts'
import type { Step } from '../../../explore/schedules.ts'
import type { Search } from '../../../explore/Search.ts'
import { MAX_WAIT_MS } from '../../guesses/limits.ts'
import { stepOf } from '../../trace/AuditSchedule.ts'
import { last } from '../../trace/Trace.ts'
import { restingGapMs, scheduleOf, type Profile } from '../Profile.ts'
import type { Sweep } from '../Sweep.ts'
import type { Footprints } from './createFootprints.ts'

/**
 * Runs all the actions one after another, in both orders. Alone, a sign-out changes nothing and a
 * "next page" asks for nothing: they show what they touch only after others.
 */
export function* runInSequence(
  { runs, options }: Sweep,
  [start, ...profiles]: [Profile, ...Profile[]],
  footprints: Footprints,
): Search<void> {
  for (const order of [profiles, [...profiles].reverse()]) {
    let rest = order
    while (rest.length > 0) {
      const steps = rest.map(({ choice }, index) =>
        stepOf(choice!, Math.min(MAX_WAIT_MS, restingGapMs(rest[index - 1] ?? start))),
      )
      const trace = yield* runs.fresh(scheduleOf(start, undefined, ...steps), {
        mayCut: true,
        changes: UNCHECKED,
        showState: notingReads(steps, options.plan.input.length, footprints),
      })
      footprints.learnFrom(trace)
      // A crash ends the run, and the next takes up after it.
      const reached = last(trace.inputs)?.index ?? 0
      rest =
        trace.failure && trace.failure.kind !== 'leak'
          ? rest.slice(Math.max(1, reached - options.plan.input.length + 1))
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
      // A selector on `state$` reads after every action, so its reads belong to no one action.
      if (epic && !isFromState && typeof key === 'string')
        footprints.of(steps[input - setUpLength]?.choice).reads.add(formatPath([key]))
      return Reflect.get(target, key)
    }
    if (!spies.has(state)) spies.set(state, new Proxy(state, { get }))
    return spies.get(state)
  }
}

import { isGuarded } from '../../../explore/chooseAction.ts'
import type { Search } from '../../../explore/Search.ts'
import type { Exploration } from '../../../explore/types.ts'
import { MAX_PREFIX } from '../../guesses/limits.ts'
import { last, type Trace } from '../../trace/Trace.ts'
import { restingGapMs, type Profile } from '../Profile.ts'
import type { Sweep } from '../Sweep.ts'
import { tryAlone } from '../tryAlone.ts'

/** Tries the start, and then each action alone: from there, or from a state in which it becomes possible. */
export function* sweepAlone(
  sweep: Sweep,
  actions: Exploration['actions'],
): Search<[start: Profile, ...rest: Profile[]]> {
  const impossible = new Set<number>()
  const seen: Trace[] = []
  const noting: Sweep = {
    ...sweep,
    *judge(schedule) {
      const trace = yield* sweep.judge(schedule)
      if (actions.some(isGuarded) && !trace.failure) seen.push(trace)
      return trace
    },
  }

  const start = (yield* tryAlone(noting, { prefix: [], gapMs: 0 }))!
  const profiles: Profile[] = []
  for (const choice of actions.keys()) {
    const profile = yield* tryAlone(noting, {
      choice,
      prefix: [],
      gapMs: start.restMs && restingGapMs(start),
    })
    if (profile) profiles.push(profile)
    else impossible.add(choice)
  }

  // The list grows as it is gone through, so the shortest ways to an action come first.
  for (const trace of seen) {
    const { steps } = trace.schedule
    if (steps.length >= Math.min(MAX_PREFIX, sweep.maxActions)) continue
    for (const choice of impossible) {
      const gapMs = whenPossible(actions[choice], trace)
      const profile =
        gapMs !== undefined && (yield* tryAlone(noting, { choice, prefix: steps, gapMs }))
      if (profile && impossible.delete(choice)) profiles.push(profile)
    }
  }
  return [start, ...profiles]
}

/** How long after the run's last input a function of the state gives an action: at rest if it can, or else on the way. */
function whenPossible(entry: unknown, { run, inputs, startMs }: Trace): number | undefined {
  const lastMs = last(inputs)?.at ?? startMs
  const allows = ({ state }: { state: unknown }): boolean => {
    try {
      return isGuarded(entry) && !!entry(state)
    } catch {
      return false
    }
  }
  // Only the last state of each instant can be seen by a user.
  const states = run.states.filter(
    ({ at }, index) => at >= lastMs && run.states[index + 1]?.at !== at,
  )
  const first = states.find(allows)
  if (!first) return undefined
  // A poll's states go on for ever, so a few of them have to stand for being at rest.
  const later = last(states.slice(0, states.indexOf(first) + 10))!
  return allows(later) ? restingGapMs({ restMs: later.at - lastMs }) : first.at - lastMs + 1
}

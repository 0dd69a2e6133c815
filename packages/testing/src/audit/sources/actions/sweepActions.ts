import type { Search } from '../../../explore/Search.ts'
import type { Exploration } from '../../../explore/types.ts'
import type { Choice } from '../../trace/createBlindSpots.ts'
import { inputIndexOf, restingGapMs, scheduleOf, toProfile, type Profile } from '../Profile.ts'
import type { Sweep } from '../Sweep.ts'
import { tryAlone } from '../tryAlone.ts'
import { createFootprints } from './createFootprints.ts'
import { findPartners, type Partners } from './findPartners.ts'
import { runInSequence } from './runInSequence.ts'
import { sweepAlone } from './sweepAlone.ts'
import { sweepPair } from './sweepPair.ts'

/** Each action alone, and then each pair that could interfere. It draws nothing, so no seed changes it. */
export function* sweepActions(
  sweep: Sweep,
  actions: Exploration['actions'],
): Search<{ profiles: Profile[]; partners: Partners }> {
  if (actions.length === 0) return { profiles: [], partners: new Map() }
  const footprints = createFootprints(sweep.isIgnored)
  const learning: Sweep = {
    ...sweep,
    *judge(schedule) {
      const trace = yield* sweep.judge(schedule)
      footprints.learnFrom(trace)
      return trace
    },
  }
  const all = yield* sweepAlone(learning, actions)
  yield* runInSequence(sweep, all, footprints)
  const profiles = new Map<Choice, Profile>(all.map((profile) => [profile.choice, profile]))
  const partners = yield* findPartners(sweep, [...profiles.keys()], footprints)
  sweep.fitTailToTimers()

  for (const { choice, requests } of all.slice(1)) {
    if (requests.length > 0 || !footprints.of(choice).hasRequests) continue
    const others = [...partners.get(choice)!].map((it) => profiles.get(it)!)
    const profile = yield* afterAnother(sweep, choice, others)
    if (profile) profiles.set(choice, profile)
  }

  for (const first of profiles.values()) {
    if (first.requests.length + first.waits.length === 0) continue
    for (const choice of [first.choice, ...partners.get(first.choice)!])
      if (choice !== undefined) yield* sweepPair(sweep, first, { ...profiles.get(choice)!, choice })
  }
  return { profiles: [...profiles.values()], partners }
}

/** An action that asks for nothing by itself, such as "next page", is tried again after one that gives it work. */
function* afterAnother(
  sweep: Sweep,
  choice: Choice,
  others: Profile[],
): Search<Profile | undefined> {
  for (const other of others) {
    const opening = { choice, prefix: scheduleOf(other).steps, gapMs: restingGapMs(other) }
    const trace = yield* sweep.run(scheduleOf(opening))
    const profile = toProfile(
      opening,
      trace,
      inputIndexOf(opening, sweep.options.plan.input.length),
    )
    if (profile && profile.requests.length > 0) return yield* tryAlone(sweep, opening)
  }
  return undefined
}

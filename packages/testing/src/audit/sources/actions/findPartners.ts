import { EMPTY, from, noop } from 'rxjs'
import type { CheckedOptions } from '../../../explore/checkExploration.ts'
import { UNCHECKED } from '../../../explore/createRunner.ts'
import type { Search } from '../../../explore/Search.ts'
import { FEW_ACTIONS, MANY_ACTIONS } from '../../guesses/limits.ts'
import type { Choice } from '../../trace/createBlindSpots.ts'
import type { Sweep } from '../Sweep.ts'
import type { Footprint, Footprints } from './createFootprints.ts'

/** For each action, and for the start, those that could interfere with it. */
export type Partners = Map<Choice, Set<Choice>>

/** Two actions are partners if one changes what the other changes or reads, or they meet in an epic. */
export function* findPartners(
  { options, blindSpots: { crowded } }: Sweep,
  choices: Choice[],
  footprints: Footprints,
): Search<Partners> {
  const partners = new Map(choices.map((choice) => [choice, new Set<Choice>()]))

  function pair(some: Choice[], others: Choice[]): void {
    for (const a of some)
      for (const b of others) {
        if (a === b) continue
        partners.get(a)!.add(b)
        partners.get(b)!.add(a)
      }
  }

  function pairAll(name: string, all: Choice[]): void {
    if (all.length <= MANY_ACTIONS) return pair(all, all)
    crowded.add(name)
    for (const [index, choice] of all.entries()) pair([choice], [all[(index + 1) % all.length]])
  }

  function indexBy<Key>(keysOf: (footprint: Footprint) => Iterable<Key>): Map<Key, Choice[]> {
    const index = new Map<Key, Choice[]>()
    for (const choice of choices)
      for (const key of new Set(keysOf(footprints.of(choice))))
        index.set(key, [...(index.get(key) ?? []), choice])
    return index
  }

  if (choices.length <= FEW_ACTIONS + 1) pair(choices, choices)

  const writers = indexBy(({ changes }) => changes)
  const readers = indexBy(({ reads }) => reads)
  for (const [path, all] of indexBy(({ changes, changesWithin }) => [
    ...changes,
    ...changesWithin,
  ])) {
    const exact = writers.get(path) ?? []
    const name = path || 'the state'
    pairAll(name, exact)
    if (exact.length <= FEW_ACTIONS) pair(exact, all)
    if (all.length <= FEW_ACTIONS) pair(all, all)
    const reading = readers.get(path) ?? []
    if (all.length <= MANY_ACTIONS) pair(all, reading)
    else if (reading.length > 0) crowded.add(name)
  }

  const hearers = indexBy(({ isHeardBy }) => isHeardBy)
  for (const [epic, starters] of indexBy(({ startsWorkIn }) => startsWorkIn)) {
    pairAll(`the epic "${epic.name}"`, starters)
    // An epic that hears nearly everything has no filter in front.
    if (hearers.get(epic) && hearers.get(epic)!.length <= MANY_ACTIONS)
      pair(starters, hearers.get(epic)!)
  }

  const senders = indexBy(({ actions }) => actions.keys())
  for (const [choice, types] of yield* typesAwaited(options, choices, footprints))
    for (const type of types)
      if (senders.get(type)!.length <= MANY_ACTIONS) pair([choice], senders.get(type)!)

  return partners
}

/** Shows every known action to each filter that waited on an action's behalf. It is the app's code, so it needs a run. */
function* typesAwaited(
  { plan, hooks }: CheckedOptions,
  choices: Choice[],
  footprints: Footprints,
): Search<[Choice, unknown[]][]> {
  const known = new Map(choices.flatMap((choice) => [...footprints.of(choice).actions]))
  const types = new Map([...known].map(([type, action]) => [action, type]))
  const awaited: [Choice, unknown[]][] = []

  function epic(): typeof EMPTY {
    for (const choice of choices) {
      for (const filter of footprints.of(choice).listeners) {
        const passed: unknown[] = []
        const next = (action: unknown): unknown =>
          types.has(action) && passed.push(types.get(action))
        filter(from([...known.values()]))
          .subscribe({ next, error: noop })
          .unsubscribe()
        if (passed.length < known.size) awaited.push([choice, passed])
      }
    }
    return EMPTY
  }
  yield [{ ...plan, ...UNCHECKED, epic, input: [], untilMs: 0 }, hooks]
  return awaited
}

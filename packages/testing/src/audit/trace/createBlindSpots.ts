import type { KnownEpic, Roster } from '@epickit/probe/epics/createRoster.ts'
import type { RunTrace } from '../../run/RunTrace.ts'
import { endOfLongChain } from './chains.ts'
import { consequencesOf } from './consequencesOf.ts'
import { firstUnlike, type Trace } from './Trace.ts'

/** An index in `actions`, or undefined for the app's start. */
export type Choice = number | undefined

/** What the runs of an audit have not tested, taken together. The gaps are made from it. */
export interface BlindSpots {
  /** Whether time ran out before the sweep was done. */
  isCutShort: boolean
  /** For each index in `actions`, an action that it gave, and whether one ever did anything. */
  offered: Map<number, { action: unknown; hasEffect: boolean }>
  /** The actions that made too many requests for each to be failed. */
  tooManyRequests: Set<Choice>
  /** What so many actions share that not all their pairs were tried. */
  crowded: Set<string>
  /** The routes of chains of requests that were not followed to their end. */
  longChains: Set<string>
  /** The requests that a recording has no reply for, and whether the visit had sent them. */
  unanswered: Map<string, boolean>
  /** The recorded inputs that a replay could not get past. */
  leftOutInputs: Set<number>
  wokenEpics: Set<KnownEpic | undefined>
  /** For each route, whether it was ever asked. */
  routes: Map<string, boolean>
  /** For each dependency, route or global that answered, whether its timing could ever be varied. */
  timings: Map<string, boolean>
  /** The actions that went differently a second time: in which epics, and the first actions that differed. */
  sharedState: Map<Choice, { epics: Set<KnownEpic | undefined>; types: unknown[] }>
  /** What the rules have said that they could not judge. */
  unjudged: Set<string>
  learnFrom: (trace: Trace) => void
  /** Takes a run of a made-up action. What even that leads to, as in a logger, does not count as an action's effect. */
  learnFromUnknown: (trace: RunTrace<unknown>, input: number) => void
  onSharedState: (choice: Choice, a: Trace, b: Trace) => void
  /** Whether what the epic did in that run rests on something that is kept between runs. */
  restsOnSharedState: (trace: Trace, epic: KnownEpic | undefined) => boolean
}

export function createBlindSpots(roster: Roster): BlindSpots {
  let ofAnyAction = new Set<string>()

  const spots: BlindSpots = {
    isCutShort: false,
    offered: new Map(),
    tooManyRequests: new Set(),
    crowded: new Set(),
    longChains: new Set(),
    unanswered: new Map(),
    leftOutInputs: new Set(),
    wokenEpics: new Set(),
    routes: new Map(),
    timings: new Map(),
    sharedState: new Map(),
    unjudged: new Set(),

    learnFrom(trace) {
      const { heard, emitted, requests, timers, calls, failure } = trace
      for (const events of [heard, emitted, requests, timers, calls])
        for (const { cause } of events) spots.wokenEpics.add(cause.epic)
      for (const request of trace.hung) spots.unanswered.set(request, true)
      if (failure?.kind === 'unanswered') spots.unanswered.set(String(failure.cause), false)
      const unfinished = endOfLongChain(trace)
      if (unfinished) spots.longChains.add(unfinished.route)

      for (const { choice, action, index } of trace.inputs) {
        if (choice === undefined || spots.offered.get(choice)?.hasEffect) continue
        const hasEffect = consequencesOf(trace, index, roster).some((it) => !ofAnyAction.has(it))
        spots.offered.set(choice, { action, hasEffect })
      }
      if (spots.routes.size === 0) for (const route of trace.routes) spots.routes.set(route, false)
      for (const { route } of requests) if (spots.routes.has(route)) spots.routes.set(route, true)
      noteTimings(trace)
    },

    learnFromUnknown: (trace, input) =>
      (ofAnyAction = new Set(consequencesOf(trace, input, roster))),

    onSharedState(choice, a, b) {
      const countsIn = ({ requests, emitted }: Trace, epic: KnownEpic | undefined): string =>
        [requests, emitted]
          .map((events) => events.filter(({ cause }) => cause.epic === epic).length)
          .join()
      const epics = [a, b]
        .flatMap((it) => [...it.requests, ...it.emitted])
        .map(({ cause }) => cause.epic)
      const index = firstUnlike(a, b) ?? -1
      spots.sharedState.set(choice, {
        epics: new Set(epics.filter((epic) => countsIn(a, epic) !== countsIn(b, epic))),
        types: [a, b].map(
          ({ actions, failure }) =>
            actions[index]?.action.type ?? (failure && `a failed run (${failure.kind})`),
        ),
      })
    },

    restsOnSharedState: ({ inputs }, epic) =>
      !!spots.sharedState.get(undefined)?.epics.has(epic) ||
      inputs.some(({ choice }) => choice !== undefined && spots.sharedState.has(choice)),
  }

  /** A call's timing can be varied if it waited for a request. */
  function noteTimings({ requests, run, passedOn }: Trace): void {
    const note = (name: string, isVaried: boolean): unknown =>
      spots.timings.set(name, spots.timings.get(name) || isVaried)
    for (const { route, pinnedMs } of requests)
      if (pinnedMs !== Infinity) note(route, pinnedMs === undefined)
    for (const { name, returns, outcome, startedAt, endedAt = Infinity } of run.calls) {
      if (
        returns === 'value' ||
        outcome === 'pending' ||
        outcome === 'cancelled' ||
        spots.timings.get(name)
      )
        continue
      note(
        name,
        requests.some((it) => it.startedAt >= startedAt && it.endedAt! <= endedAt),
      )
    }
    if (passedOn) note("the test's own fetch", false)
  }

  return spots
}

import type { KnownEpic, Roster } from '@epickit/probe/epics/createRoster.ts'
import type { Trial } from '../../explore/runSchedule.ts'
import { endOfLongChain } from '../checks/chains.ts'
import type { Evidence } from '../checks/Evidence.ts'
import { firstUnlike } from '../checks/facts.ts'
import { effectsOf } from './effectsOf.ts'

/** What the runs of an audit have not tested, taken together. */
export interface BlindSpots {
  /** For each index in `actions`, an action that it gave, and whether one ever did anything. */
  offered: Map<number, { action: unknown; hasEffect: boolean }>
  /** What any action at all leads to, as through a logger. It says nothing of one that is offered. */
  commonEffects: Set<string>
  /** The actions, with undefined for the start, that made too many requests for each to be failed. */
  tooManyRequests: Set<number | undefined>
  /** The routes of chains of requests that were not followed to their end. */
  longChains: Set<string>
  /** The requests that a recording has no reply for, and whether the visit had sent them. */
  unanswered: Map<string, boolean>
  /** The indexes in `actions` of the recorded inputs that a calm replay could not get past. */
  leftOutInputs: Set<number>
  wokenEpics: Set<KnownEpic | undefined>
  /** For each route, whether it was ever asked. */
  routes: Map<string, boolean>
  /** For each dependency, route or global that answered, whether its timing could ever be varied. */
  timings: Map<string, boolean>
  /** The actions that went differently a second time, with undefined for the start, and how. */
  unsteady: Map<number | undefined, { epics: Set<KnownEpic | undefined>; types: unknown[] }>
  learnFrom: (trial: Trial) => void
  onUnsteady: (choice: number | undefined, a: Trial, b: Trial) => void
  /** Whether it rests on something that is kept between runs. */
  isUnsteady: (evidence: Evidence) => boolean
}

export function createBlindSpots(roster: Roster): BlindSpots {
  const spots: BlindSpots = {
    offered: new Map(),
    commonEffects: new Set(),
    tooManyRequests: new Set(),
    longChains: new Set(),
    unanswered: new Map(),
    leftOutInputs: new Set(),
    wokenEpics: new Set(),
    routes: new Map(),
    timings: new Map(),
    unsteady: new Map(),

    learnFrom(trial) {
      const { run, dispatched, exchanges, timerLog, trace } = trial
      const deeds = [
        ...trace.emitted,
        ...exchanges,
        ...timerLog,
        ...trial.callCauses.map((cause) => ({ cause })),
      ]
      for (const { cause } of [...trace.heard, ...deeds]) spots.wokenEpics.add(cause.epic)
      for (const request of trial.hung) spots.unanswered.set(request, true)
      if (trial.failure?.kind === 'unanswered')
        spots.unanswered.set(String(trial.failure.cause), false)
      const unfinished = endOfLongChain(trial)
      if (unfinished) spots.longChains.add(unfinished.route)

      for (const { choice, action, index } of dispatched) {
        if (choice === undefined || spots.offered.get(choice)?.hasEffect) continue
        const hasEffect = effectsOf(trial, index, roster).some((it) => !spots.commonEffects.has(it))
        spots.offered.set(choice, { action, hasEffect })
      }

      if (spots.routes.size === 0) for (const route of trial.routes) spots.routes.set(route, false)
      for (const { route, pinnedMs } of exchanges) {
        if (spots.routes.has(route)) spots.routes.set(route, true)
        if (pinnedMs !== Infinity) noteTiming(route, pinnedMs === undefined)
      }
      for (const { name, returns, outcome, startedAt, endedAt = Infinity } of run.calls) {
        if (
          returns === 'value' ||
          outcome === 'pending' ||
          outcome === 'cancelled' ||
          spots.timings.get(name)
        )
          continue
        noteTiming(
          name,
          exchanges.some(
            (it) => it.startedAt >= startedAt && it.startedAt <= endedAt && it.endedAt! <= endedAt,
          ),
        )
      }
      if (trial.passedOn) noteTiming("the test's own fetch", false)
    },

    onUnsteady(choice, a, b) {
      const countsIn = ({ exchanges, trace }: Trial, epic: KnownEpic | undefined): string =>
        [exchanges, trace.emitted]
          .map((deeds) => deeds.filter(({ cause }) => cause.epic === epic).length)
          .join()
      const epics = [...a.exchanges, ...a.trace.emitted, ...b.exchanges, ...b.trace.emitted].map(
        ({ cause }) => cause.epic,
      )
      const index = firstUnlike(a, b) ?? -1
      spots.unsteady.set(choice, {
        epics: new Set(epics.filter((epic) => countsIn(a, epic) !== countsIn(b, epic))),
        types: [a, b].map(
          ({ run, failure }) =>
            run.actions[index]?.action.type ?? (failure && `"${failure.message.split('\n')[0]}"`),
        ),
      })
    },

    isUnsteady: ({ trial, epic }) =>
      !!spots.unsteady.get(undefined)?.epics.has(epic) ||
      trial.dispatched.some(({ choice }) => choice !== undefined && spots.unsteady.has(choice)),
  }

  function noteTiming(name: string, isVaried: boolean): void {
    spots.timings.set(name, spots.timings.get(name) || isVaried)
  }

  return spots
}

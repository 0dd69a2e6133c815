import type { KnownEpic } from '@epickit/probe/epics/createRoster.ts'
import { formatPath, type Path } from '@epickit/probe/values/paths.ts'
import { replacedIn } from '@epickit/probe/values/replacedIn.ts'
import type { Trial } from '../../explore/runSchedule.ts'
import type { Operator } from '../../run/createTracer.ts'

/** What one offered action, and all that it leads to, has been seen to touch. */
export interface Footprint {
  /** Paths of the state that it changes, and those above them. */
  changes: Set<string>
  changesWithin: Set<string>
  /** The top-level slices that epics read on its behalf. */
  reads: Set<string>
  /** The epics that it sets to work, and those that only hear it. */
  stirs: Set<KnownEpic>
  reaches: Set<KnownEpic>
  /** One of each type of action that it leads to, itself included. */
  actions: Map<unknown, unknown>
  /** The filters of the pipes that wait on its behalf, as for `takeUntil`. */
  listeners: Set<Operator>
  hasRequests: boolean
}

export interface Footprints {
  /** By index in `actions`. The start's is at undefined. */
  of: (choice: number | undefined) => Footprint
  learnFrom: (trial: Trial) => void
}

const MAX_LISTENERS = 20

export function createFootprints(isIgnored: (path: Path) => boolean): Footprints {
  const all = new Map<number | undefined, Footprint>()

  function of(choice: number | undefined): Footprint {
    const footprint = all.get(choice) ?? {
      changes: new Set(),
      changesWithin: new Set(),
      reads: new Set(),
      stirs: new Set(),
      reaches: new Set(),
      actions: new Map(),
      listeners: new Set(),
      hasRequests: false,
    }
    all.set(choice, footprint)
    return footprint
  }

  function learnFrom({
    run,
    dispatched,
    actionInputs,
    exchanges,
    timerLog,
    trace,
    startMs,
  }: Trial): void {
    const choices = new Map(dispatched.map(({ index, choice }) => [index, choice]))
    const by = (input: number): Footprint => of(choices.get(input))

    for (const [index, { action, at }] of run.actions.entries()) {
      if (at < startMs) continue
      const footprint = by(actionInputs[index]!)
      footprint.actions.set(action.type, action)
      for (const path of replacedIn(
        run.states[index]!.state,
        run.states[index + 1]?.state ?? run.state,
      )) {
        if (isIgnored(path)) continue
        footprint.changes.add(formatPath(path))
        for (const depth of path.keys())
          footprint.changesWithin.add(formatPath(path.slice(0, depth)))
      }
    }
    for (const { cause } of exchanges) by(cause.input).hasRequests = true
    for (const { cause } of [...exchanges, ...timerLog, ...trace.emitted])
      if (cause.epic) by(cause.input).stirs.add(cause.epic)
    for (const { cause } of trace.heard) by(cause.input).reaches.add(cause.epic!)
    for (const { cause, operator } of trace.listeners) {
      const { listeners } = by(cause.input)
      if (listeners.size < MAX_LISTENERS) listeners.add(operator)
    }
  }

  return { of, learnFrom }
}

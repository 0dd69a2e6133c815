import type { KnownEpic } from '@epickit/probe/epics/createRoster.ts'
import { formatPath, type Path } from '@epickit/probe/values/paths.ts'
import { replacedIn } from '@epickit/probe/values/replacedIn.ts'
import type { Operator } from '../../../run/createTracer.ts'
import { MAX_LISTENERS } from '../../guesses/limits.ts'
import type { Trace } from '../../trace/Trace.ts'

/** What one offered action, and all that it leads to, has been seen to touch. */
export interface Footprint {
  /** Paths of the state that it changes. */
  changes: Set<string>
  /** The paths above those. */
  changesWithin: Set<string>
  /** The top-level slices that epics read on its behalf. */
  reads: Set<string>
  /** The epics that it sets to work, and those that only hear it. */
  startsWorkIn: Set<KnownEpic>
  isHeardBy: Set<KnownEpic>
  /** One of each type of action that it leads to, itself included. */
  actions: Map<unknown, unknown>
  /** The filters of the pipes that wait on its behalf, as for `takeUntil`. */
  listeners: Set<Operator>
  hasRequests: boolean
}

export interface Footprints {
  /** By index in `actions`. The start's is at undefined. */
  of: (choice: number | undefined) => Footprint
  learnFrom: (trace: Trace) => void
}

export function createFootprints(isIgnored: (path: Path) => boolean): Footprints {
  const all = new Map<number | undefined, Footprint>()

  function of(choice: number | undefined): Footprint {
    const footprint = all.get(choice) ?? {
      changes: new Set(),
      changesWithin: new Set(),
      reads: new Set(),
      startsWorkIn: new Set(),
      isHeardBy: new Set(),
      actions: new Map(),
      listeners: new Set(),
      hasRequests: false,
    }
    all.set(choice, footprint)
    return footprint
  }

  function learnFrom(trace: Trace): void {
    const { inputs, actions, requests, timers, startMs } = trace
    const choices = new Map(inputs.map(({ index, choice }) => [index, choice]))
    const by = (input: number): Footprint => of(choices.get(input))

    for (const { action, at, input, before, after } of actions) {
      if (at < startMs) continue
      const footprint = by(input)
      footprint.actions.set(action.type, action)
      for (const path of replacedIn(before, after)) {
        if (isIgnored(path)) continue
        footprint.changes.add(formatPath(path))
        for (const depth of path.keys())
          footprint.changesWithin.add(formatPath(path.slice(0, depth)))
      }
    }
    for (const { cause } of requests) by(cause.input).hasRequests = true
    for (const { cause } of [...requests, ...timers, ...trace.emitted])
      if (cause.epic) by(cause.input).startsWorkIn.add(cause.epic)
    for (const { cause } of trace.heard) by(cause.input).isHeardBy.add(cause.epic!)
    for (const { cause, operator } of trace.listeners) {
      const { listeners } = by(cause.input)
      if (listeners.size < MAX_LISTENERS) listeners.add(operator)
    }
  }

  return { of, learnFrom }
}
